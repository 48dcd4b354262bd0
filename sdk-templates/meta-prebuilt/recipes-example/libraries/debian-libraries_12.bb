SUMMARY = "Libraries and headers from Debian 12, which give an image the size of a real one"
LICENSE = "Apache-2.0 & BSD-3-Clause & BSL-1.0 & GPL-2.0-only & GPL-3.0-or-later & ICU & LGPL-3.0-or-later & MIT & MPL-2.0 & PD"
LIC_FILES_CHKSUM = "file://${COMMON_LICENSE_DIR}/MIT;md5=0835ade698e0bcf8506ecda2f7b4f302"

SRC_URI = " \
    ${DEBIAN_MIRROR}/main/a/arm-compute-library/libarm-compute20_20.08+dfsg-7_arm64.deb;subdir=${BP};sha256sum=42465aa95d56c19c62770fcdd145c0c1aee0224281bdc887aa691efd1166e0e8 \
    ${DEBIAN_MIRROR}/main/b/boost1.74/libboost1.74-dev_1.74.0+ds1-21_arm64.deb;subdir=${BP};sha256sum=eace6c077b48f97f66a47d07c31c3645d99ccd772a7ed857078faf6eb4d93bad \
    ${DEBIAN_MIRROR}/main/c/cgal/libcgal-dev_5.5.1-2_arm64.deb;subdir=${BP};sha256sum=d1839ff1be793d666b8683d61b7edd9093861bb1d9a3e59ea6ee924fe9e52d2a \
    ${DEBIAN_MIRROR}/main/libc/libcrypto++/libcrypto++-dev_8.7.0+git220824-1_arm64.deb;subdir=${BP};sha256sum=d918eb944bbfcf077f3d349915c4f52858b01cb3baf63915072abbdb21135662 \
    ${DEBIAN_MIRROR}/main/libc/libcrypto++/libcrypto++8_8.7.0+git220824-1_arm64.deb;subdir=${BP};sha256sum=0b3bdc5e94b3df5646b6a023431055e86225659895fb97eb7947ff536c5efc8b \
    ${DEBIAN_MIRROR}/main/e/eigen3/libeigen3-dev_3.4.0-4_all.deb;subdir=${BP};sha256sum=1a167bb381acb90c1d8450a8f3e66a09d216dbc64b33ac8a082a0912513ef939 \
    ${DEBIAN_MIRROR}/main/g/gcc-12/libgo21_12.2.0-14+deb12u1_arm64.deb;subdir=${BP};sha256sum=113de833e7fa5b23eb5c2977901b9fd3bd8c92ffd8631de46280a7cbfe9e22fb \
    ${DEBIAN_MIRROR}/main/i/icu/libicu-dev_72.1-3+deb12u1_arm64.deb;subdir=${BP};sha256sum=2447f2e7493ae6b531b680b492e581cafd92e6f58f6be5dccff122de1e61f868 \
    ${DEBIAN_MIRROR}/main/i/icu/libicu72_72.1-3+deb12u1_arm64.deb;subdir=${BP};sha256sum=4f5d892fd81110435e45ed0a5f1b12899d7ff989d51db283cbc043f5631646d8 \
    ${DEBIAN_MIRROR}/main/libi/libint2/libint2-2_2.7.2-1_arm64.deb;subdir=${BP};sha256sum=89248663894dd9ad94085ef5fe61420ac7803593708d698fd1210d330874d0ea \
    ${DEBIAN_MIRROR}/main/s/sqlite3/libsqlite3-0_3.40.1-2+deb12u2_arm64.deb;subdir=${BP};sha256sum=a690f7f2aa6435bd1fd7cbbd2216acb9acbb8c48c9721f2c195766375439eb13 \
    ${DEBIAN_MIRROR}/main/s/sqlite3/libsqlite3-dev_3.40.1-2+deb12u2_arm64.deb;subdir=${BP};sha256sum=cca1f981b5c4aedd7468478ebf538d8cb3465a3bad37710f8a85d661e1d046bf \
    ${DEBIAN_MIRROR}/main/u/unicorn-engine/libunicorn2_2.0.1.post1-1+b1_arm64.deb;subdir=${BP};sha256sum=042cced5c51ffbd26d3fc98f91bc2c22952a20d7a4669f77465d23068df25dfe \
    ${DEBIAN_MIRROR}/main/z/z3/libz3-4_4.8.12-3.1_arm64.deb;subdir=${BP};sha256sum=115080b0aee2d75f316da4be24c8a5e88ed7c362c7b4a4cd13f3af9b9da130f2 \
    ${DEBIAN_MIRROR}/main/z/z3/libz3-dev_4.8.12-3.1_arm64.deb;subdir=${BP};sha256sum=d9ceb31ff52c1d6ee45e87d878ef03de1b12a5b5abc0b2ca3bd02ab14857361a \
"

DEPENDS = "gcc-runtime"

inherit prebuilt

EXCLUDE_FROM_WORLD = "1"

# These come from the archive, so any builder image will do.
do_install[prefuncs] = ""

do_install() {
	install -d ${D}${libdir} ${D}${includedir}
	cp -dr ${S}/usr/lib/${PREBUILT_TRIPLET}/lib* ${D}${libdir}
	cp -dr ${S}/usr/include/* ${D}${includedir}
}

# Debian's links and flags are not those that OE's checks expect.
INSANE_SKIP:${PN} = "ldflags"
INSANE_SKIP:${PN}-dev = "dev-elf ldflags"
