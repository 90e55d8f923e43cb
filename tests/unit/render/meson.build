unit_support += files('../../support/png_recipe.c')
unit_tests += [
  'render/base64',
  'render/rasterizer',
  'render/color',
  'render/decode',
  'render/deflate',
  'render/encode',
  'render/image',
  'render/quantize',
  'render/frame_schedule',
  'render/measured_polyline',
  'render/path_builder',
]
