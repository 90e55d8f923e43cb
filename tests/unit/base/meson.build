unit_tests += ['base/buffer', 'base/iso8601', 'base/number', 'base/suggest']
