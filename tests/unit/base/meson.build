unit_tests += ['base/buffer', 'base/number', 'base/suggest']
