SUMMARY = "A second image, which needs its own format as an initramfs does"
LICENSE = "MIT"

IMAGE_INSTALL = "glibc"
IMAGE_FSTYPES = "tar"

inherit image

do_check_format() {
	[ "${IMAGE_FSTYPES}" = tar ] || bbfatal "Another image's IMAGE_FSTYPES has reached this one."
}
addtask check_format
