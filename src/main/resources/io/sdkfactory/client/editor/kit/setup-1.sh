# shellcheck shell=sh
# Sourced after the SDK's own script.
export SDK_FACTORY_KIT='@KIT@'
export CMAKE_TOOLCHAIN_FILE='@KIT@/toolchain.cmake' OE_CMAKE_TOOLCHAIN_FILE='@KIT@/toolchain.cmake'
export 'CARGO_TARGET_@CARGO_TARGET@_RUNNER=@KIT@/run-target'
export 'BINDGEN_EXTRA_CLANG_ARGS_@RUST_NAME@=@CLANG_FLAGS@'
! command -v meson >/dev/null || PATH=@KIT@/bin:$PATH
