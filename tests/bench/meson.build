executable(
  'cairo_size',
  'support/cairo_size.c',
  dependencies: dependency('cairo'),
  build_by_default: false,
)
executable('time_job', 'support/time_job.c', dependencies: http_dep, build_by_default: false)
executable('split_form', 'support/split_form.c', dependencies: http_dep, build_by_default: false)
