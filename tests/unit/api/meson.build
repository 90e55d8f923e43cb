unit_tests += ['api/fields', 'api/json']
