project('answer', 'c')
answer = shared_library('answer', 'answer.c', dependencies: dependency('gobject-2.0'))
import('gnome').generate_gir(answer, sources: 'answer.h', namespace: 'Answer', nsversion: '1', includes: 'GObject-2.0')
executable('program', 'main.c', link_with: answer)
