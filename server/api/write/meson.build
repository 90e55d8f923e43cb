api_sources += files(
  'csv.c',
  'geojson.c',
  'json.c',
  'json_frames.c',
  'json_text.c',
  'output.c',
  'samples.c',
  'table.c',
)
