project(
  'tweend',
  'c',
  version: '0.2.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c17', 'buildtype=release', 'warning_level=2', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')

# Without contraction, a request gives the same bytes whether or not the CPU can fuse a multiply
# and an add. Nothing reads errno after a maths call, and saying so lets sqrt be one instruction.
# Nothing traps on a floating-point exception either, which lets loops with conditions vectorise.
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-trapping-math',
    '-ftree-vectorize',
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
  ),
  language: 'c',
)

if get_option('b_sanitize').contains('undefined')
  strict_ubsan = ['-fsanitize=float-cast-overflow', '-fno-sanitize-recover=all']
  add_project_arguments(strict_ubsan, language: 'c')
  add_project_link_arguments(strict_ubsan, language: 'c')
endif

subdir('core')
subdir('server')
subdir('tests')

# Declared here so that it lands at the top of the build folder.
executable('tweend', 'server/main.c', dependencies: cli_dep, install: true)
install_man('docs/tweend.1')
