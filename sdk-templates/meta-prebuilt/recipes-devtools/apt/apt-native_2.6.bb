SUMMARY = "apt from the builder image"
DESCRIPTION = "An extensible SDK assembles its image when it is installed, on a host that may have no apt."
LICENSE = "GPL-2.0-or-later"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/GPL-2.0-or-later;md5=fed54355545ffd980b814dab4a3b312c"

SRC_URI = "file://apt.conf.sample;subdir=${BP}"
DEPENDS = "dpkg-native"

inherit prebuilt-programs native

do_install() {
	for name in apt-cache apt-ftparchive apt-get; do
		prebuilt_install_program /usr/bin/$name ${bindir}/$name
	done
	for method in copy file store; do
		prebuilt_install_program /usr/lib/apt/methods/$method ${libdir}/apt/methods/$method
	done

	install -d ${D}${sysconfdir}/apt
	sed 's|@PREFIX@|${prefix}|' ${S}/apt.conf.sample >${D}${sysconfdir}/apt/apt.conf.sample
}
