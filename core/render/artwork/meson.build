render_sources += files('artwork.c', 'morph_paint.c', 'oklab.c', 'paint.c')
