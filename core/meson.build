core_include = include_directories('.')
libm = cc.find_library('m', required: false)

# Each folder adds its files to one of these lists.
maths_sources = []
render_sources = []
render_libraries = []

subdir('base')
subdir('curve')
subdir('timing')
subdir('morph')
subdir('render')

core_library = static_library(
  'tween-core',
  maths_sources + render_sources,
  include_directories: core_include,
  dependencies: [libm] + render_libraries,
)
core_dep = declare_dependency(
  link_with: core_library,
  include_directories: core_include,
  dependencies: [libm] + render_libraries,
)
