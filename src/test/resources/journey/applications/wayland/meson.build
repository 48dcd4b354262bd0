project('answer', 'c')
tool = dependency('wayland-scanner', native: true)
scanner = find_program(tool.get_variable(pkgconfig: 'wayland_scanner'), native: true)
code = custom_target('code', input: 'answer.xml', output: 'answer.c',
  command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'])
executable('program', 'main.c', code, dependencies: dependency('wayland-client'))
