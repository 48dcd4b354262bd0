# What each kind of SDK holds, in place of OE-core's package groups.
TOOLCHAIN_HOST_TASK ?= " \
    ${@all_multilib_tune_values(d, 'PREBUILT_COMPILER')} \
    meta-environment-${MACHINE} \
    nativesdk-pkgconf \
"
TOOLCHAIN_TARGET_TASK ?= "${@' '.join(multilib_pkg_extend(d, name) for name in ('glibc', 'glibc-dev', 'gcc-runtime', 'gcc-runtime-dev'))}"
PREBUILT_COMPILER = "gcc-cross-canadian-${TRANSLATED_TARGET_ARCH}"

TOOLCHAIN_HOST_TASK:pn-buildtools-tarball = "nativesdk-make"
TOOLCHAIN_TARGET_TASK:pn-buildtools-tarball = ""

# 6.0 would leave pkgconf out of the extensible SDK as a tool that only builds need.
DEPENDS:append:pn-meta-extsdk-toolchain = " pkgconf-native"
SSTATE_EXCLUDEDEPS_SYSROOT:remove = ".*->pkgconf-native"
