api_sources += files('choices.c', 'geojson.c', 'gpx.c', 'recording.c')
