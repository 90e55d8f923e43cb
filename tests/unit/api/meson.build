unit_tests += ['api/fields']
