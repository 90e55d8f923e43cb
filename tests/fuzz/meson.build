# Only run.sh builds these: linking them takes clang. Each has its seeds in seeds/NAME.txt.
foreach name : ['color', 'document', 'easing', 'encoding', 'header', 'svg_path']
  executable(
    name,
    [name + '.c', 'fuzz.c', 'mutate.c'],
    link_args: '-fsanitize=fuzzer',
    dependencies: http_dep,
    build_by_default: false,
  )
endforeach
