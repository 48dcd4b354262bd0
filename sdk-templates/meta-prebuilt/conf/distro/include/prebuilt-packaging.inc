# The stock builder image has Debian's package tools and no others. An assignment in local.conf wins.
PACKAGE_CLASSES ?= "package_deb"

# Every recipe's packaging asks for rpm, for the sake of rpmdeps.
ASSUME_PROVIDED += "${@bb.utils.contains('PACKAGE_CLASSES', 'package_rpm', '', 'rpm-native', d)}"

# With rpm, a package that has scripts needs a shell. Nothing here has one, so the C library stands in.
PREBUILT_SHELL = "${@bb.utils.contains('PACKAGE_CLASSES', 'package_rpm', '/bin/sh', '', d)}"

# These steps need rpmdeps and dwarfsrcfiles.
SKIP_FILEDEPS = "1"
INHIBIT_PACKAGE_DEBUG_SPLIT = "1"

# Compression would be most of the build's time. sstate compresses the packages anyway.
DPKG_BUILDCMD = "dpkg-deb -Znone"
OPKGBUILDCMD = "opkg-build -Z gzip -a -1n"
RPMBUILD_COMPMODE = "w1.zstdio"
SDK_XZ_COMPRESSION_LEVEL = "-0"
