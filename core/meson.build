core_include = include_directories('.')
libm = cc.find_library('m', required: false)

version = meson.project_version().split('.')
version_number = 10000 * version[0].to_int() + 100 * version[1].to_int() + version[2].to_int()
header = import('fs').read('tween.h')
assert(
  header.contains('TW_VERSION "@0@"'.format(meson.project_version()))
  and header.contains('TW_VERSION_NUMBER @0@ '.format(version_number)),
  'tween.h must have the version of meson.build',
)

# Each folder adds its files to one of these lists.
maths_sources = []
render_sources = []
render_libraries = []

subdir('base')
subdir('geo')
subdir('curve')
subdir('timing')
subdir('morph')
subdir('public')
subdir('animation')
subdir('render')

# Only what tween.h marks TW_API is visible outside the shared library.
maths_library = static_library(
  'tween-maths',
  maths_sources,
  c_args: cc.get_supported_arguments('-fno-semantic-interposition'),
  dependencies: libm,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
render_library = static_library('tween-render', render_sources, dependencies: render_libraries)
core_dep = declare_dependency(
  link_with: [render_library, maths_library],
  include_directories: core_include,
  dependencies: [libm] + render_libraries,
)

libtween = shared_library(
  'tween',
  link_whole: maths_library,
  dependencies: libm,
  version: meson.project_version(),
  install: true,
)
install_headers('tween.h')
import('pkgconfig').generate(
  libtween,
  description: 'Curves by arc length, easing, motion along paths and shape morphs',
)
