jansson = dependency('jansson', version: '>= 2.13')

api_sources = files(
  'document.c',
  'estimate.c',
  'job.c',
  'problem.c',
  'read/clock.c',
  'read/drive.c',
  'read/easing.c',
  'read/encoding.c',
  'read/fields.c',
  'read/forecast.c',
  'read/geometry.c',
  'read/keyframes.c',
  'read/node.c',
  'read/path.c',
  'read/source.c',
  'read/values.c',
  'request_limits.c',
  'resources/easing.c',
  'resources/morph.c',
  'resources/motion.c',
  'resources/path.c',
  'resources/scene.c',
  'routes.c',
  'subject.c',
  'write/frames.c',
  'write/json_text.c',
  'write/output.c',
  'write/table.c',
)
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
