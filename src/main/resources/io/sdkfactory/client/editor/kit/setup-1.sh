# shellcheck shell=sh
# Sourced after the SDK's own script.
export SDK_FACTORY_KIT='@KIT@'
export CMAKE_TOOLCHAIN_FILE='@KIT@/toolchain.cmake' OE_CMAKE_TOOLCHAIN_FILE='@KIT@/toolchain.cmake'
# For the target's programs that binfmt starts, as in "make check".
export QEMU_LD_PREFIX='@SYSROOT@'
export 'CARGO_TARGET_@CARGO_TARGET@_RUNNER=@KIT@/run-target'
export 'BINDGEN_EXTRA_CLANG_ARGS_@RUST_NAME@=@CLANG_FLAGS@'
! command -v meson >/dev/null || PATH=@KIT@/bin:$PATH
