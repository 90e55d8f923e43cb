maths_sources += files('projection.c')
