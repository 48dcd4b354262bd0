SUMMARY = "A package with scripts that run as it is installed, which rpm writes to /var/tmp first"
LICENSE = "MIT"

inherit allarch

ALLOW_EMPTY:${PN} = "1"

pkg_preinst:${PN}() {
	mkdir -p $D${sysconfdir}
	echo preinst >>$D${sysconfdir}/install-scripts
}

pkg_postinst:${PN}() {
	echo postinst >>$D${sysconfdir}/install-scripts
}
