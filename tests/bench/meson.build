executable(
  'cairo_size',
  'support/cairo_size.c',
  dependencies: dependency('cairo'),
  build_by_default: false,
)
