SUMMARY = "createrepo_c from the builder image"
LICENSE = "GPL-2.0-or-later"

DEPENDS = "rpm-native"

inherit prebuilt-programs native

EXCLUDE_FROM_WORLD = "1"

do_install() {
	prebuilt_install_program /usr/bin/createrepo_c ${bindir}/createrepo_c
	create_wrapper ${D}${bindir}/createrepo_c RPM_CONFIGDIR=${libdir}/rpm
}
