server_include = include_directories('.')

subdir('api')
subdir('http')
subdir('cli')
