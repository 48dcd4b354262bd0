# Keep only those recipes of OE-core that assemble SDKs; every other one needs upstream sources.
BBMASK += "${BBFILE_PATTERN_core}recipes-(?!core/meta/(build-sysroots|buildtools-tarball|meta-environment|meta-environment-extsdk|meta-extsdk-toolchain|meta-toolchain|meta-world-pkgdata|package-index)\.bb$)"

# The host's own serve.
ASSUME_PROVIDED += "chrpath-replacement-native patch-replacement-native tar-replacement-native"
ASSUME_PROVIDED += "xz-native zip-native zstd-native"
HOSTTOOLS += "xz"
HOSTTOOLS_NONFATAL += "zip"
PATCHTOOL = "patch"

# OE-core's classes ask for these whether or not they are used, and this distro never runs them.
ASSUME_PROVIDED += " \
    7zip-native \
    cross-localedef-native \
    depmodwrapper-cross lib32-depmodwrapper-cross \
    dwarfsrcfiles-native \
    makedevs-native \
    nativesdk-glibc-locale \
    nativesdk-qemuwrapper-cross \
    qemuwrapper-cross lib32-qemuwrapper-cross \
    update-rc.d-native \
    virtual/update-alternatives-native \
"

# A stock extensible SDK has a debugger and an emulator; this one does without.
DEPENDS:remove:pn-meta-extsdk-toolchain = "gdb-cross-${TARGET_ARCH} qemu-native qemu-helper-native unfs3-native"
TOOLCHAIN_NEED_CONFIGSITE_CACHE:remove = "ncurses zlib"

# The machine's kernel, what it needs to boot, and its disk images.
KERNEL_DEPLOY_DEPEND = ""
KERNELDEPMODDEPEND = ""
ROOTFS_BOOTSTRAP_INSTALL:remove = "run-postinsts"
IMAGE_CLASSES:remove = "qemuboot"
IMAGE_FSTYPES = "tar"
IMAGE_FSTYPES_DEBUGFS = "tar"

# Locales and ldconfig come from building glibc.
IMAGE_LINGUAS = ""
SDKIMAGE_LINGUAS = ""
LDCONFIGDEPEND = ""
DISTRO_FEATURES:remove = "ldconfig"
