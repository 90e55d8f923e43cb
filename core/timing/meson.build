maths_sources += files(
  'easing.c',
  'mend_times.c',
  'motion.c',
  'pauses.c',
  'playback.c',
  'timeline.c',
  'easings/cubic.c',
  'easings/families.c',
  'easings/kind.c',
  'easings/linear.c',
  'easings/parse.c',
  'easings/scanner.c',
  'easings/smooth.c',
  'easings/spring.c',
  'easings/steps.c',
)
subdir('laws')
