unit_tests += ['timing/easing', 'timing/fastest', 'timing/limits_hold', 'timing/motion', 'timing/timeline']
unit_tests += 'timing/batch'
