# Debian's cross GCC and binutils. GCC finds its parts relative to its own file, so Debian's layout
# below /usr is kept whole in a private folder, and links give the programs OE's names.

LICENSE = "GPL-3.0-or-later & GPL-3.0-with-GCC-exception & LGPL-3.0-or-later"

inherit prebuilt-programs

PREBUILT_PACKAGE = "gcc-${PREBUILT_GCC_MAJOR}-${PREBUILT_TRIPLET}"

SRC_URI = "file://sysroot.specs;subdir=${BP}"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/GPL-3.0-or-later;md5=1c76c4cc354acaac30ed4d5eefea7245"

TOOLCHAIN_ROOT = "${libdir}/toolchain"
GCC_DIR = "${TOOLCHAIN_ROOT}/${PREBUILT_GCC_SUBDIR}"

do_install() {
	install_binutils
	install_gcc_programs
	install_gcc_support_files
}

# install_command NAME DEBIAN_SUFFIX
install_command() {
	program=bin/${PREBUILT_TRIPLET}-$1$2
	prebuilt_install_program /usr/$program ${TOOLCHAIN_ROOT}/$program
	install -d ${D}${bindir}
	ln -sr ${D}${TOOLCHAIN_ROOT}/$program ${D}${bindir}/${TARGET_PREFIX}$1
}

install_binutils() {
	# GCC looks for them in this folder, under their plain names.
	plain=${D}${TOOLCHAIN_ROOT}/${PREBUILT_TRIPLET}/bin
	install -d $plain
	for name in addr2line ar as c++filt ld nm objcopy objdump ranlib readelf size strings strip; do
		install_command $name ""
		ln -s ../../bin/${PREBUILT_TRIPLET}-$name $plain/$name
	done
}

install_gcc_programs() {
	for name in cpp g++ gcc gcc-ar gcc-nm gcc-ranlib gcov; do
		install_command $name -${PREBUILT_GCC_MAJOR}
	done
	for name in cc1 cc1plus collect2 lto-wrapper; do
		prebuilt_install_program /usr/${PREBUILT_GCC_SUBDIR}/$name ${GCC_DIR}/$name
	done
}

install_gcc_support_files() {
	from=/usr/${PREBUILT_GCC_SUBDIR}
	prebuilt_copy libgcc-${PREBUILT_GCC_MAJOR}-dev-${PREBUILT_ARCH}-cross $from/include ${D}${GCC_DIR}/include
	install -m 0644 -t ${D}${GCC_DIR} $from/crt*.o $from/libgcc*.a $from/libgcc_s.so \
		$from/libgcov.a $from/libssp_nonshared.a $from/liblto_plugin.so

	# A specs file here replaces the built-in specs, so it has to begin with them.
	/usr/bin/${PREBUILT_TRIPLET}-gcc-${PREBUILT_GCC_MAJOR} -dumpspecs >${D}${GCC_DIR}/specs
	sed -e '/^#/d' -e 's|@CXX_INCLUDE@|${target_includedir}/c++/${PREBUILT_GCC_MAJOR}|g' \
		-e 's|@TRIPLET@|${PREBUILT_TRIPLET}|' ${S}/sysroot.specs >>${D}${GCC_DIR}/specs
}
