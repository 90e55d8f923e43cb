maths_sources += files(
  'clean.c',
  'corners.c',
  'denoise.c',
  'kalman.c',
  'nodes.c',
  'tension_spline.c',
  'track.c',
)
