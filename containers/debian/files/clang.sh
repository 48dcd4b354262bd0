# shellcheck shell=sh
# The names are those of a Yocto SDK with clang.
sdk_flags="--target=@TRIPLET@ --sysroot=$SDKTARGETSYSROOT --gcc-toolchain=$SDKTARGETSYSROOT/usr"
export CLANGCC="clang $sdk_flags" CLANGCXX="clang++ $sdk_flags"
unset sdk_flags
