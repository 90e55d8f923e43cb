unit_tests += ['timing/easing', 'timing/fastest', 'timing/motion', 'timing/timeline']
