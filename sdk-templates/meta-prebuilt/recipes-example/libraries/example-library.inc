# A shared library of one source file, with its header and a pkg-config file.

LICENSE = "MIT"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/MIT;md5=0835ade698e0bcf8506ecda2f7b4f302"

SRC_URI = " \
    file://${BPN}.c;subdir=${BP} \
    file://${BPN}.h;subdir=${BP} \
    file://library.pc.in;subdir=${BP} \
"

SONAME = "lib${BPN}.so.${@d.getVar('PV').split('.')[0]}"

do_compile() {
	${CC} ${CFLAGS} ${LDFLAGS} -fPIC -shared -Wl,-soname,${SONAME} -o lib${BPN}.so.${PV} ${BPN}.c
	sed -e 's|@NAME@|${BPN}|' -e 's|@SUMMARY@|${SUMMARY}|' -e 's|@VERSION@|${PV}|' \
		-e 's|@LIBDIR@|${libdir}|' -e 's|@INCLUDEDIR@|${includedir}|' library.pc.in >${BPN}.pc
}

do_install() {
	install -D -m 0755 -t ${D}${libdir} lib${BPN}.so.${PV}
	ln -s lib${BPN}.so.${PV} ${D}${libdir}/${SONAME}
	ln -s ${SONAME} ${D}${libdir}/lib${BPN}.so
	install -D -m 0644 -t ${D}${includedir} ${BPN}.h
	install -D -m 0644 -t ${D}${libdir}/pkgconfig ${BPN}.pc
}
