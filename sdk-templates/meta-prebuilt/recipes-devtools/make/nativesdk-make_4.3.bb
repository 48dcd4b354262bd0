SUMMARY = "GNU Make from the builder image, which is all that the buildtools installer holds"
LICENSE = "GPL-3.0-or-later"

inherit prebuilt-programs nativesdk

do_install() {
	prebuilt_install_program /usr/bin/make ${bindir}/make
}

PACKAGES = "${PN}"
