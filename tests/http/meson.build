executable(
  'tweend-faulty',
  ['faults.c', '../../server/main.c'],
  link_args: '-Wl,--wrap=tw_job_prepare,--wrap=tw_job_cost,--wrap=clock_gettime',
  dependencies: cli_dep,
  build_by_default: get_option('tests').enabled(),
)
