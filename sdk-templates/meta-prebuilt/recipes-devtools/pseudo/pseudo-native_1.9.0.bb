SUMMARY = "pseudo, BitBake's fake root, from the builder image"
LICENSE = "LGPL-2.1-only"

inherit prebuilt-programs native

PROVIDES = "virtual/fakeroot-native"

do_install() {
	prebuilt_install_program /usr/bin/pseudo ${bindir}/pseudo
	install -D -m 0644 /usr/lib/x86_64-linux-gnu/pseudo/libpseudo.so ${D}${libdir}/pseudo/lib/libpseudo.so

	# The accounts that tasks see when the target's sysroot defines none.
	install -d ${D}${sysconfdir}
	echo 'root:x:0:0:root:/root:/bin/sh' >${D}${sysconfdir}/passwd
	printf 'root:x:0:\nmail:x:8:\n' >${D}${sysconfdir}/group
}
