require pkgconf.inc
inherit nativesdk

# Debian's build would otherwise fall back on the host's libraries.
do_install:append() {
	install -d ${D}${SDKPATHNATIVE}/environment-setup.d
	echo 'export PKG_CONFIG_LIBDIR="$PKG_CONFIG_PATH"' >${D}${SDKPATHNATIVE}/environment-setup.d/pkgconf.sh
}

PACKAGES = "${PN}"
FILES:${PN} += "${SDKPATHNATIVE}/environment-setup.d"
