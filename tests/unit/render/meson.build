unit_support += files('../../support/jpeg_recipe.c', '../../support/png_recipe.c')
unit_tests += [
  'render/base64',
  'render/rasterizer',
  'render/color',
  'render/jpeg_decode',
  'render/png_decode',
  'render/deflate',
  'render/encode',
  'render/image',
  'render/quantize',
  'render/frame_schedule',
  'render/measured_polyline',
  'render/path_builder',
]
