subdir('fuzz')
subdir('unit')
subdir('bench')
subdir('http')
