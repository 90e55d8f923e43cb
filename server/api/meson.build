jansson = dependency('jansson', version: '>= 2.13')

api_sources = files('problem.c', 'request_limits.c', 'write/json_text.c')
subdir('picture')

api_library = static_library(
  'tweend-api',
  api_sources,
  include_directories: server_include,
  dependencies: [core_dep, jansson],
)
api_dep = declare_dependency(
  link_with: api_library,
  include_directories: server_include,
  dependencies: [core_dep, jansson],
)
