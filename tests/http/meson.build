executable(
  'tweend-faulty',
  ['faults.c', '../../server/main.c'],
  link_args: ['-Wl,--wrap=tw_job_prepare', '-Wl,--wrap=tw_job_cost'],
  dependencies: cli_dep,
  build_by_default: get_option('tests').enabled(),
)
