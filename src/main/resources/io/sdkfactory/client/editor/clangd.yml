CompileFlags:
  Add: @FLAGS@
  # GCC's own, which clang refuses.
  Remove: [-fcanon-prefix-map, -mbranch-protection=*, -mcpu=*, -mtune=*]
---
If:
  PathExclude: .*\.c
CompileFlags:
  Add: @CXX_FLAGS@
