maths_sources += files('array.c', 'cancel.c', 'buffer.c', 'elementary.c', 'error.c', 'iso8601.c', 'number_batch.c', 'number_scan.c', 'number_write.c', 'suggest.c', 'tridiagonal.c')
