SUMMARY = "The target's C library and kernel headers, from Debian's cross packages"
LICENSE = "GPL-2.0-only & LGPL-2.1-or-later"

inherit prebuilt

PREBUILT_PACKAGE = "libc6-${PREBUILT_ARCH}-cross"
PROVIDES = "virtual/libc virtual/libiconv virtual/libintl"

do_install() {
	prebuilt_copy libc6-${PREBUILT_ARCH}-cross ${PREBUILT_TARGET_DIR}/lib ${D}${base_libdir}
	prebuilt_copy libc6-dev-${PREBUILT_ARCH}-cross ${PREBUILT_TARGET_DIR}/lib ${D}${libdir}
	prebuilt_copy libc6-dev-${PREBUILT_ARCH}-cross ${PREBUILT_TARGET_DIR}/include ${D}${includedir}${PREBUILT_MULTIARCH}
	prebuilt_copy linux-libc-dev-${PREBUILT_ARCH}-cross ${PREBUILT_TARGET_DIR}/include ${D}${includedir}${PREBUILT_MULTIARCH}

	# Profiling aids whose unversioned names would pass for development links.
	rm ${D}${base_libdir}/libmemusage.so ${D}${base_libdir}/libpcprofile.so

	# Debian has both halves in one folder; point the links and the linker script at ours.
	for link in $(find ${D}${libdir} -type l); do
		ln -sfr ${D}${base_libdir}/$(readlink $link) $link
	done
	sed -i -e 's|${PREBUILT_TARGET_DIR}/lib/libc_nonshared|${libdir}/libc_nonshared|' \
		-e 's|${PREBUILT_TARGET_DIR}/lib/|${base_libdir}/|g' ${D}${libdir}/libc.so

	# Every program names its loader in /lib.
	[ ${base_libdir} = /lib ] || ln -sr ${D}${base_libdir}/ld-linux* ${D}/lib
}

# Dynamic links need these: libc_nonshared.a always, the empty ones for -lpthread and the like.
PACKAGES = "${PN}-dev ${PN}-staticdev ${PN}"
FILES:${PN}-dev += "${@' '.join('${libdir}/lib%s.a' % name for name in ('anl', 'c_nonshared', 'dl', 'pthread', 'pthread_nonshared', 'rt', 'util'))}"
FILES:${PN} += "/lib/ld-linux*"
INSANE_SKIP:${PN} = "libdir"
INSANE_SKIP:${PN}-dev = "staticdev"

RPROVIDES:${PN} = "${PREBUILT_SHELL}"
LEAD_SONAME = "libc\.so"
DEBIANNAME:${PN}-dev = "libc6-dev"
DEBIANNAME:${PN}-staticdev = "libc6-staticdev"
