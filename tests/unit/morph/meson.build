unit_support += files('shapes.c')
unit_tests += [
  'morph/auto',
  'morph/blend',
  'morph/contact',
  'morph/match',
  'morph/morph',
  'morph/properties',
  'morph/region',
  'morph/shape',
  'morph/sweep',
]
