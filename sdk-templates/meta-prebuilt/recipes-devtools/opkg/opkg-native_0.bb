SUMMARY = "opkg and its tools for making packages, from the builder image"
LICENSE = "GPL-2.0-or-later"

PROVIDES = "opkg-utils-native"

inherit prebuilt-programs native

EXCLUDE_FROM_WORLD = "1"

do_install() {
	prebuilt_install_program /usr/bin/opkg ${bindir}/opkg
	for name in arfile.py opkg.py opkg-build opkg-make-index; do
		install -m 0755 /usr/bin/$name ${D}${bindir}
	done
}
