maths_sources += files()
