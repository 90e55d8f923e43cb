maths_sources += files(
  'corners.c',
  'denoise.c',
  'kalman.c',
  'nodes.c',
  'outliers.c',
  'scribbles.c',
  'smoother.c',
  'tension_spline.c',
  'track.c',
  'u_turns.c',
)
