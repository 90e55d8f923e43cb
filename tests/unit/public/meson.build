unit_tests += [
  'public/arguments',
  'public/cancel',
  'public/extremes',
  'public/results',
]
