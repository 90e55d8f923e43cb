unit_tests += ['http/thread']
