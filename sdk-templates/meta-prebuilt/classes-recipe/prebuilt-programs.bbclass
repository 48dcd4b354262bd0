# For a recipe that takes programs from the builder image to run on another host. Each recipe gets
# its own copy of the shared libraries that its programs need. In an SDK they run on the SDK's
# loader and C library; in a native sysroot, which moves, on the host's.

inherit prebuilt

PREBUILT_LIBDIR = "${libdir}/${BPN}-libs"

PREBUILT_IN_SDK = ""
PREBUILT_IN_SDK:class-nativesdk = "1"
PREBUILT_IN_SDK:class-cross-canadian = "1"

# The installer overwrites the loader's path in place, so leave room for the longest it accepts.
PREBUILT_SDK_LOADER = "${SDKPATHNATIVE}/lib${@'/' * 1024}ld-linux-x86-64.so.2"

RDEPENDS:${PN}:append:class-nativesdk = " nativesdk-glibc"
RDEPENDS:${PN}:append:class-cross-canadian = " nativesdk-glibc"
FILES:${PN} += "${PREBUILT_LIBDIR}"
EXCLUDE_FROM_SHLIBS = "1"

# prebuilt_install_program FROM TO: installs one program at TO, a path without ${D}.
prebuilt_install_program() {
	install -D -m 0755 "$1" "${D}$2"
	prebuilt_install_libraries "$1"

	# RPATH rather than RUNPATH, because it also applies to what the libraries need in turn.
	rpath=\$ORIGIN/$(realpath -m --relative-to="$(dirname "$2")" ${PREBUILT_LIBDIR})
	if [ -n "${PREBUILT_IN_SDK}" ]; then
		rpath=$rpath:\$ORIGIN/$(realpath -m --relative-to="$(dirname "$2")" ${SDKPATHNATIVE}/lib)
		patchelf --set-interpreter ${PREBUILT_SDK_LOADER} "${D}$2"
		# The room moves behind the path, as rpmbuild fails on a path that long.
		perl -0777 -pi -e 's|/{1024}(ld-linux-x86-64\.so\.2)|"/$1" . "\0" x 1023|e' "${D}$2"
	fi
	patchelf --force-rpath --set-rpath "$rpath" "${D}$2"
}

# Everything that a program loads, except the C library's own parts.
prebuilt_install_libraries() {
	/usr/bin/dpkg-query --listfiles libc6 >${T}/prebuilt-libc-files
	for library in $(ldd "$1" | awk '$2 == "=>" { print $3 }'); do
		copy=${D}${PREBUILT_LIBDIR}/$(basename $library)
		if [ ! -e $copy ] && ! grep -qxF $library ${T}/prebuilt-libc-files; then
			install -D -m 0644 $library $copy
		fi
	done
}
