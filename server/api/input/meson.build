api_sources += files(
  'embedded_files.c',
  'file.c',
  'file_formats.c',
  'form.c',
  'json.c',
  'json_input.c',
  'json_quick.c',
  'multipart.c',
  'notes.c',
  'overrides.c',
  'plain_document.c',
  'request_document.c',
  'request_size.c',
  'unicode.c',
  'xml.c',
)
api_libraries += dependency('expat', version: '>= 2.4')

subdir('csv')
subdir('svg')
subdir('track')
