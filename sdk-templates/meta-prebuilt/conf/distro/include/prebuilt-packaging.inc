# The builder image has Debian's package tools and no others.
PACKAGE_CLASSES = "package_deb"

# These steps need rpmdeps and dwarfsrcfiles.
SKIP_FILEDEPS = "1"
INHIBIT_PACKAGE_DEBUG_SPLIT = "1"

# Compression would be most of the build's time. sstate compresses the packages anyway.
DPKG_BUILDCMD = "dpkg-deb -Znone"
SDK_XZ_COMPRESSION_LEVEL = "-0"
