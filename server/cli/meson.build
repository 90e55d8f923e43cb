cli_dep = declare_dependency(
  link_with: static_library(
    'tweend-cli',
    files('arguments.c', 'run.c', 'terminal.c'),
    dependencies: http_dep,
    build_by_default: false,
  ),
  dependencies: http_dep,
)
