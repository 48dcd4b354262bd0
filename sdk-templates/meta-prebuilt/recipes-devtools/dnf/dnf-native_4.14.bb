SUMMARY = "dnf from the builder image. It runs on the host's Python 3.11."
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/GPL-2.0-only;md5=801f80980d171dd6425610833a22dbe6"

SRC_URI = "file://start-dnf;subdir=${BP}"
DEPENDS = "rpm-native"

inherit prebuilt-programs native

EXCLUDE_FROM_WORLD = "1"

do_install() {
	from=/usr/lib/python3/dist-packages
	for name in dnf gpg hawkey libcomps libdnf rpm; do
		prebuilt_copy python3-$name $from ${D}${libdir}/dnf
	done
	rm -r ${D}${libdir}/dnf/hawkey/test
	for module in $(find ${D}${libdir}/dnf -name '*.so' -printf '%P\n'); do
		prebuilt_install_program $from/$module ${libdir}/dnf/$module
	done
	install -D -m 0755 ${S}/start-dnf ${D}${bindir}/dnf
}
