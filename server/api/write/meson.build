api_sources += files(
  'csv.c',
  'export_notes.c',
  'geojson.c',
  'json.c',
  'json_frames.c',
  'json_text.c',
  'output.c',
  'samples.c',
  'table.c',
)
