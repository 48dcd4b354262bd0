SUMMARY = "pkg-config from the builder image"
LICENSE = "ISC"

inherit prebuilt-programs

do_install() {
	prebuilt_install_program /usr/bin/pkgconf ${bindir}/pkgconf
	ln -s pkgconf ${D}${bindir}/pkg-config
}
