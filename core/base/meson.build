maths_sources += files('array.c', 'budget.c', 'buffer.c', 'error.c', 'number_scan.c', 'number_write.c', 'suggest.c')
