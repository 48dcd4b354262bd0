# One recipe holds the compiler and binutils. 5.0 names them by target prefix, 6.0 by role.
PREFERRED_PROVIDER_virtual/${TARGET_PREFIX}binutils = "gcc-cross-${TARGET_ARCH}"
PREFERRED_PROVIDER_virtual/cross-binutils = "${MLPREFIX}gcc-cross-${TARGET_ARCH}"

# Nothing is compiled for the SDK's host, and the builder's own binutils can inspect its files.
SDK_PREFIX = ""

# Where Debian keeps the cross compiler and its libraries. The 32-bit one is for multilib.
PREBUILT_ARCH = "${@'armhf' if d.getVar('TARGET_ARCH') == 'arm' else 'arm64'}"
PREBUILT_TRIPLET = "${@'arm-linux-gnueabihf' if d.getVar('PREBUILT_ARCH') == 'armhf' else 'aarch64-linux-gnu'}"
PREBUILT_GCC_MAJOR = "12"
PREBUILT_TARGET_DIR = "/usr/${PREBUILT_TRIPLET}"
PREBUILT_GCC_SUBDIR = "lib/gcc-cross/${PREBUILT_TRIPLET}/${PREBUILT_GCC_MAJOR}"

# Debian's compilers and loaders know no lib64, and keep two architectures apart by their triplets.
PREBUILT_MULTIARCH = "${@'/${PREBUILT_TRIPLET}' if d.getVar('MLPREFIX') == 'lib32-' else ''}"
baselib = "lib${PREBUILT_MULTIARCH}"

# This option arrived in GCC 13.
DEBUG_PREFIX_MAP:remove = "-fcanon-prefix-map"
