maths_sources += files(
  'batch.c',
  'map.c',
  'morph.c',
  'motion.c',
  'path.c',
  'spec.c',
  'times.c',
  'version.c',
)
