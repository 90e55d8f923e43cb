# These programs replace malloc, so they are kept apart from the others.
foreach name : ['library', 'requests']
  program = executable(
    'test_allocation_' + name,
    ['test_@0@.c'.format(name), 'failing_malloc.c', '../../support/request_line.c'],
    c_args: unit_args,
    include_directories: '..',
    link_with: support,
    dependencies: [unit_dependencies, dependency('dl')],
    export_dynamic: true,
    build_by_default: false,
  )
  test(name, program, suite: 'allocation', timeout: 600, workdir: meson.project_source_root())
endforeach
