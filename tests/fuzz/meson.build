# Only run.sh builds these: linking them takes clang. Each has its seeds in seeds/NAME.txt.
fuzz_support = static_library(
  'fuzz-support',
  ['fuzz.c', 'mutate.c'],
  ['../support/jpeg_recipe.c', '../support/png_recipe.c', '../support/request_line.c'],
  dependencies: http_dep,
  build_by_default: false,
)
targets = [
  'color',
  'csv',
  'document',
  'easing',
  'encoder',
  'encoding',
  'form',
  'geojson',
  'gpx',
  'header',
  'image_file',
  'svg_file',
  'svg_path',
]
foreach name : targets
  executable(
    name,
    name + '.c',
    link_whole: fuzz_support,
    link_args: '-fsanitize=fuzzer',
    dependencies: http_dep,
    build_by_default: false,
  )
endforeach
