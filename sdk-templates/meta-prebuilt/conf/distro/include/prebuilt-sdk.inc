# What each kind of SDK holds, in place of OE-core's package groups.
TOOLCHAIN_HOST_TASK ?= " \
    gcc-cross-canadian-${TRANSLATED_TARGET_ARCH} \
    meta-environment-${MACHINE} \
    nativesdk-pkgconf \
"
TOOLCHAIN_TARGET_TASK ?= "glibc glibc-dev gcc-runtime gcc-runtime-dev"

TOOLCHAIN_HOST_TASK:pn-buildtools-tarball = "nativesdk-make"
TOOLCHAIN_TARGET_TASK:pn-buildtools-tarball = ""

# 6.0 would leave pkgconf out of the extensible SDK as a tool that only builds need.
DEPENDS:append:pn-meta-extsdk-toolchain = " pkgconf-native"
SSTATE_EXCLUDEDEPS_SYSROOT:remove = ".*->pkgconf-native"
