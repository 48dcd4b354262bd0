SUMMARY = "The target's libgcc, libstdc++ and libatomic, from Debian's cross packages"
LICENSE = "GPL-3.0-with-GCC-exception"

inherit prebuilt

PREBUILT_PACKAGE = "libstdc++-${PREBUILT_GCC_MAJOR}-dev-${PREBUILT_ARCH}-cross"
PROVIDES = "virtual/${TARGET_PREFIX}compilerlibs virtual/compilerlibs libgcc"
DEPENDS = "virtual/libc"

do_install() {
	for package in libatomic1 libgcc-s1 libstdc++6; do
		prebuilt_copy $package-${PREBUILT_ARCH}-cross ${PREBUILT_TARGET_DIR}/lib ${D}${libdir}
	done
	prebuilt_copy ${PREBUILT_PACKAGE} ${PREBUILT_TARGET_DIR}/include ${D}${includedir}
	# The main library has the headers that both share, and dpkg lets only one package own a file.
	[ -z "${PREBUILT_MULTIARCH}" ] || find ${D}${includedir}/c++/${PREBUILT_GCC_MAJOR} \
		-mindepth 1 -maxdepth 1 ! -name ${PREBUILT_TRIPLET} -exec rm -r {} +

	ln -s libatomic.so.1 ${D}${libdir}/libatomic.so
	ln -s libstdc++.so.6 ${D}${libdir}/libstdc++.so
	for archive in libatomic.a libstdc++.a libstdc++fs.a libsupc++.a; do
		install -m 0644 /usr/${PREBUILT_GCC_SUBDIR}/$archive ${D}${libdir}
	done
}

PACKAGES = "${PN}-staticdev ${PN}-dev ${PN}"
