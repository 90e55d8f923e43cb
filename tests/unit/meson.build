check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

# Each folder adds its modules: 'curve/arc' is the program built from curve/test_arc.c.
unit_tests = []
# Helpers that several programs share, and what else they link.
unit_support = files('support/main.c', 'support/random.c')
unit_dependencies = [check, http_dep]

subdir('base')
subdir('curve')
subdir('timing')
subdir('morph')
subdir('public')
subdir('render')
subdir('api')
subdir('http')

# Check's own macros trip these warnings.
unit_args = cc.get_supported_arguments('-Wno-conversion', '-Wno-format-extra-args')
support = static_library(
  'unit-support',
  unit_support,
  c_args: unit_args,
  dependencies: unit_dependencies,
  build_by_default: false,
)
foreach name : unit_tests
  folder = name.split('/')[0]
  module = name.split('/')[1]
  program = executable(
    'test_@0@_@1@'.format(folder, module),
    folder / 'test_@0@.c'.format(module),
    c_args: unit_args,
    link_with: support,
    dependencies: unit_dependencies,
    build_by_default: false,
  )
  test(module, program, suite: folder, workdir: meson.project_source_root(), timeout: 300)
  if module.endswith('batch')
    foreach feature : ['AVX512F', 'AVX2']
      masked = ['GLIBC_TUNABLES=glibc.cpu.hwcaps=-' + feature]
      test(module + ' without ' + feature, program, suite: folder, env: masked, timeout: 300)
    endforeach
  endif
endforeach

subdir('allocation')
