SUMMARY = "A package that holds a named pipe, as psplash does"
LICENSE = "MIT"

inherit allarch

do_install() {
	install -d ${D}/mnt
	mkfifo ${D}/mnt/pipe
}

FILES:${PN} = "/mnt"
