jansson = dependency('jansson', version: '>= 2.13')

api_sources = files(
  'check_limits.c',
  'document.c',
  'formats.c',
  'job.c',
  'problem.c',
  'request_limits.c',
  'routes.c',
)
api_libraries = [jansson]

subdir('input')
subdir('picture')
subdir('read')
subdir('resources')
subdir('write')

api_library = static_library(
  'tweend-api',
  api_sources,
  include_directories: server_include,
  dependencies: [core_dep] + api_libraries,
)
api_dep = declare_dependency(
  link_with: api_library,
  include_directories: server_include,
  dependencies: [core_dep] + api_libraries,
)
