# shellcheck shell=sh
# Source this file to cross-compile for @TRIPLET@.

# bash and zsh can tell where this file lies.
# shellcheck disable=SC3028 # it is empty in other shells
sdk_root=${BASH_SOURCE:-${ZSH_VERSION:+$0}}
# shellcheck disable=SC3013 # every shell has -ef
if [ -n "$sdk_root" ] && sdk_root=$(dirname "$sdk_root") && [ -d "$sdk_root/@HOST_ROOT@" ] &&
    ! [ "$sdk_root" -ef "@SDKPATH@" ]; then
    echo "This SDK was installed in @SDKPATH@, and works only there. Install it in $sdk_root too." >&2
    return 1
fi

export OECORE_NATIVE_SYSROOT="@SDKPATH@/@HOST_ROOT@"
export SDKTARGETSYSROOT="@SDKPATH@/@TARGET_ROOT@"
export OECORE_TARGET_SYSROOT="$SDKTARGETSYSROOT"
export PATH="$OECORE_NATIVE_SYSROOT/usr/bin:$PATH"

export OECORE_BASELIB=lib
export OECORE_TARGET_ARCH=@ARCH@
export OECORE_TARGET_OS=linux
export OECORE_TUNE_CCARGS=
export OECORE_DISTRO_VERSION=@VERSION@
export OECORE_SDK_VERSION=@VERSION@
export OECORE_ACLOCAL_OPTS="-I $SDKTARGETSYSROOT/usr/share/aclocal"

export TARGET_PREFIX=@TRIPLET@-
export CC="@TRIPLET@-gcc --sysroot=$SDKTARGETSYSROOT"
export CXX="@TRIPLET@-g++ --sysroot=$SDKTARGETSYSROOT"
export CPP="@TRIPLET@-gcc -E --sysroot=$SDKTARGETSYSROOT"
export LD="@TRIPLET@-ld --sysroot=$SDKTARGETSYSROOT"
export AS=@TRIPLET@-as
export AR=@TRIPLET@-ar
export NM=@TRIPLET@-nm
export OBJCOPY=@TRIPLET@-objcopy
export OBJDUMP=@TRIPLET@-objdump
export RANLIB=@TRIPLET@-ranlib
export READELF=@TRIPLET@-readelf
export STRIP=@TRIPLET@-strip
# These two are the machine's own, unless the spec asks for them.
export GDB=gdb-multiarch
export M4=m4

export CFLAGS="-O2 -pipe -g"
export CXXFLAGS="$CFLAGS"
export CPPFLAGS=
export LDFLAGS="-Wl,-O1 -Wl,--as-needed"
export KCFLAGS="--sysroot=$SDKTARGETSYSROOT"
export ARCH=@KERNEL_ARCH@
export CROSS_COMPILE=@TRIPLET@-

export PKG_CONFIG_SYSROOT_DIR="$SDKTARGETSYSROOT"
PKG_CONFIG_PATH="$SDKTARGETSYSROOT/usr/lib/@TRIPLET@/pkgconfig:$SDKTARGETSYSROOT/usr/lib/pkgconfig"
export PKG_CONFIG_PATH="$PKG_CONFIG_PATH:$SDKTARGETSYSROOT/usr/share/pkgconfig"
# In place of pkg-config's default folders, which are this machine's.
export PKG_CONFIG_LIBDIR="$PKG_CONFIG_PATH"

# For the programs that a project builds in order to run them here.
export CC_FOR_BUILD="${CC_FOR_BUILD:-cc}" CXX_FOR_BUILD="${CXX_FOR_BUILD:-c++}"
export HOST_CC="$CC_FOR_BUILD" HOST_CXX="$CXX_FOR_BUILD"
export PKG_CONFIG_FOR_BUILD="$OECORE_NATIVE_SYSROOT/usr/bin/pkg-config-native"
export HOST_PKG_CONFIG="$PKG_CONFIG_FOR_BUILD"

# For the target's programs that binfmt starts, as in "make check".
export QEMU_LD_PREFIX="$SDKTARGETSYSROOT"
export CARGO_TARGET_@CARGO_TARGET@_LINKER=@TRIPLET@-gcc
export CARGO_TARGET_@CARGO_TARGET@_RUNNER="qemu-@ARCH@ -L $SDKTARGETSYSROOT"
# The second keeps the first from crates that are built for this machine.
export BINDGEN_EXTRA_CLANG_ARGS="--target=@TRIPLET@ --sysroot=$SDKTARGETSYSROOT@ABI_MACROS@"
# shellcheck disable=SC2050 # both are filled in
[ @ARCH@ = @HOST@ ] || export BINDGEN_EXTRA_CLANG_ARGS_@HOST@_unknown_linux_gnu=
export CONFIG_SITE="@SDKPATH@/site-config-@TRIPLET@"
export CONFIGURE_FLAGS="--target=@TRIPLET@ --host=@TRIPLET@ --build=@HOST@-linux --with-libtool-sysroot=$SDKTARGETSYSROOT"
export OE_CMAKE_TOOLCHAIN_FILE="$OECORE_NATIVE_SYSROOT/usr/share/cmake/OEToolchainConfig.cmake"
export CMAKE_TOOLCHAIN_FILE="$OE_CMAKE_TOOLCHAIN_FILE"
export MESON_CROSS_FILE="$OECORE_NATIVE_SYSROOT/usr/share/meson/@TRIPLET@-meson.cross"

for sdk_root in "$SDKTARGETSYSROOT" "$OECORE_NATIVE_SYSROOT"; do
    [ -d "$sdk_root/environment-setup.d" ] || continue
    for sdk_fragment in "$sdk_root"/environment-setup.d/*.sh; do
        # shellcheck source=/dev/null
        [ ! -f "$sdk_fragment" ] || . "$sdk_fragment"
    done
done
unset sdk_root sdk_fragment
