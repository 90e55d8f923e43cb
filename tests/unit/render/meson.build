unit_tests += [
  'render/base64',
  'render/brush',
  'render/color',
  'render/deflate',
  'render/encode',
  'render/image',
  'render/palette',
  'render/reel',
  'render/road',
  'render/sketch',
]
