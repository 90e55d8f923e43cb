unit_tests += ['base/buffer', 'base/elementary', 'base/iso8601', 'base/number', 'base/number_batch', 'base/suggest']
