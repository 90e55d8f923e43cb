executable(
  'cairo_size',
  'support/cairo_size.c',
  dependencies: dependency('cairo'),
  build_by_default: false,
)
executable('time_job', 'support/time_job.c', dependencies: http_dep, build_by_default: false)
executable('split_form', 'support/split_form.c', dependencies: http_dep, build_by_default: false)
foreach name : ['strokers', 'sprite_painters', 'parse_json', 'elementary']
  executable(name, 'support' / name + '.c', dependencies: http_dep, build_by_default: false)
endforeach
# ISA-L is only a peer, and may have been installed since the build was set up.
executable(
  'png_encoders',
  'support/png_encoders.c',
  dependencies: http_dep,
  link_args: ['-lisal', '-lz'],
  build_by_default: false,
)
