project('hello', 'c', 'cpp')

executable('hello-c', 'hello.c', dependencies: meson.get_compiler('c').find_library('m'))
executable('hello-cxx', 'hello.cpp')
