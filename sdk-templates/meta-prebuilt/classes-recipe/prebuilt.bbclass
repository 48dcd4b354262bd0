# For a recipe whose do_install copies files from the builder image instead of compiling them.

# The Debian package that PV describes.
PREBUILT_PACKAGE ?= "${BPN}"

INHIBIT_DEFAULT_DEPS = "1"
do_configure[noexec] = "1"
do_compile[noexec] = "1"

# Debian has stripped them, so the SDK's host needs no cross binutils either.
INHIBIT_PACKAGE_STRIP = "1"
INHIBIT_SYSROOT_STRIP = "1"
POPULATESYSROOTDEPS:class-nativesdk = ""

# Packaging reads sonames with the cross objdump.
PACKAGE_DEPENDS:append:class-target = " ${MLPREFIX}gcc-cross-${TARGET_ARCH}"

do_install[prefuncs] += "prebuilt_check_builder"

# Naming PREBUILT_BUILDER here is also what puts it in the task's hash.
prebuilt_check_builder() {
	if [ "${PREBUILT_THIS_HOST}" != "${PREBUILT_BUILDER}" ]; then
		bbfatal "${PN} is copied from the builder image and cannot be made on this host." \
			"Check that SSTATE_MIRRORS names a mirror that is in reach."
	fi
	version=$(/usr/bin/dpkg-query --show ${PREBUILT_PACKAGE} | cut -f 2)
	case $version in
	${PV} | ${PV}[!0-9]*) ;;
	"") bbfatal "The Debian package ${PREBUILT_PACKAGE} is not installed. Build in the builder image." ;;
	*) bbfatal "This recipe is for ${PREBUILT_PACKAGE} ${PV}, but the builder image has $version." ;;
	esac
}
prebuilt_check_builder[vardepsexclude] = "PREBUILT_THIS_HOST"

# prebuilt_copy PACKAGE FROM TO: copies what a Debian package has under FROM into TO.
prebuilt_copy() {
	/usr/bin/dpkg-query --listfiles "$1" | sed -n "s|^$2/||p" >${T}/prebuilt-files
	[ -s ${T}/prebuilt-files ] || bbfatal "The Debian package $1 has nothing under $2."
	install -d "$3"
	tar -C "$2" --no-recursion -T ${T}/prebuilt-files -cf ${WORKDIR}/prebuilt-files.tar
	tar -C "$3" --no-same-owner -xf ${WORKDIR}/prebuilt-files.tar
	rm ${WORKDIR}/prebuilt-files.tar
}
