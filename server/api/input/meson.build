api_sources += files(
  'json.c',
  'overrides.c',
  'request_document.c',
  'unicode.c',
)
