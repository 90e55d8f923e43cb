api_sources += files(
  'cars.c',
  'read_artwork.c',
  'read_canvas.c',
  'read_car.c',
  'read_color.c',
  'read_image.c',
  'read_style.c',
)
