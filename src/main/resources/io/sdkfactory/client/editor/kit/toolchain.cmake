if(EXISTS "@CMAKE_FILE@")
  include("@CMAKE_FILE@")
else()
  set(CMAKE_SYSTEM_NAME Linux)
  set(CMAKE_SYSTEM_PROCESSOR @ARCH@)
  set(CMAKE_SYSROOT "@SYSROOT@")
  # CMake would otherwise take from the host what the sysroot lacks.
  set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
  set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
  set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
  set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
endif()

# A runner that cannot run anything would make each try_run give a wrong answer.
execute_process(COMMAND "@KIT@/run-target" --ready RESULT_VARIABLE sdk_cannot_run ERROR_QUIET)
if(NOT sdk_cannot_run AND NOT DEFINED CACHE{CMAKE_CROSSCOMPILING_EMULATOR})
  set(CMAKE_CROSSCOMPILING_EMULATOR "@KIT@/run-target")
endif()
