render_sources += files('clip_region.c', 'css.c', 'css_keyframes.c')
