api_sources += files(
  'drive.c',
  'drive_limits.c',
  'easing.c',
  'field.c',
  'geometry.c',
  'keyframes.c',
  'node.c',
  'path.c',
  'sampling.c',
  'timeline.c',
  'values.c',
)
