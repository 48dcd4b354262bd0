SUMMARY = "rpm from the builder image"
LICENSE = "GPL-2.0-only"

inherit prebuilt-programs native

EXCLUDE_FROM_WORLD = "1"

do_install() {
	for name in rpm rpm2archive rpm2cpio rpmbuild; do
		prebuilt_install_program /usr/bin/$name ${bindir}/$name
		create_wrapper ${D}${bindir}/$name RPM_CONFIGDIR=${libdir}/rpm RPM_NO_CHROOT_FOR_SCRIPTS=1
	done
	cp -r /usr/lib/rpm ${D}${libdir}
	rm ${D}${libdir}/rpm/rpmdb_dump ${D}${libdir}/rpm/rpmdb_load

	# Debian keeps the database in the user's home. The plugins would be the host's.
	sed -i -e 's|^%_dbpath\s.*|%_dbpath /var/lib/rpm|' -e '/^%__transaction_/d' ${D}${libdir}/rpm/macros
}
