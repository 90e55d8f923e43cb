api_sources += files('choices.c', 'geojson.c', 'gpx.c', 'mend_times.c', 'recording.c')
