unit_support += files('oracle.c')
unit_tests += [
  'curve/arc',
  'curve/bernstein',
  'curve/length',
  'curve/path',
  'curve/sampling',
  'curve/splines',
  'curve/svg',
  'curve/waypoints',
  'curve/flatten',
]
unit_tests += 'curve/track'
