render_libraries += [dependency('libpng', version: '>= 1.6'), dependency('libjpeg')]
render_sources += files('exif.c', 'image_file.c', 'jpeg_decode.c', 'png_decode.c')
