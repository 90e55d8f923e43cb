api_sources += files(
  'easing.c',
  'morph.c',
  'motion.c',
  'path.c',
  'resource.c',
  'scene.c',
)
