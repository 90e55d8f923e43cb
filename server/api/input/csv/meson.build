api_sources += files('cells.c', 'columns.c', 'csv.c', 'layout.c', 'names.c', 'rows.c', 'times.c')
api_libraries += cc.find_library('csv', has_headers: 'csv.h')
