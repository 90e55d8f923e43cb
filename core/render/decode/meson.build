render_libraries += dependency('libpng', version: '>= 1.6')
render_sources += files('png_decode.c')
