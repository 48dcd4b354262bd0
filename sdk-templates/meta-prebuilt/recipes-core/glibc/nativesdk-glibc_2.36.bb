SUMMARY = "The loader and C library that an SDK's programs run on, from the builder image"
LICENSE = "GPL-2.0-only & LGPL-2.1-or-later"

inherit prebuilt nativesdk

PREBUILT_PACKAGE = "libc6"

do_install() {
	prebuilt_copy libc6 /lib/x86_64-linux-gnu ${D}${base_libdir}
	rm ${D}${base_libdir}/libmemusage.so ${D}${base_libdir}/libpcprofile.so
}

PACKAGES = "${PN}"
RPROVIDES:${PN} = "${PREBUILT_SHELL}"
LEAD_SONAME = "libc\.so"
