SUMMARY = "A package group, whose recipe puts nothing into a sysroot"

PACKAGE_ARCH = "${TUNE_PKGARCH}"

inherit packagegroup

RDEPENDS:${PN} = "greeting farewell"
