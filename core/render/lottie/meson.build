render_sources += files('lottie.c', 'lottie_property.c', 'lottie_shape.c')
