SUMMARY = "dpkg from the builder image"
DESCRIPTION = "An extensible SDK assembles its image when it is installed, on a host that may have no dpkg."
LICENSE = "GPL-2.0-or-later"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/GPL-2.0-or-later;md5=fed54355545ffd980b814dab4a3b312c"

SRC_URI = "file://dpkg.sh;subdir=${BP}"

inherit prebuilt-programs native

do_install() {
	for name in dpkg-deb dpkg-query dpkg-split; do
		prebuilt_install_program /usr/bin/$name ${bindir}/$name
	done
	prebuilt_install_program /usr/bin/dpkg ${bindir}/dpkg.real
	install -m 0755 ${S}/dpkg.sh ${D}${bindir}/dpkg

	# apt reads the architecture tables.
	install -D -m 0644 -t ${D}${datadir}/dpkg /usr/share/dpkg/cputable /usr/share/dpkg/tupletable
}
