SUMMARY = "prebuilt-image with the habits of real images that are hard on a service"
LICENSE = "MIT"

IMAGE_INSTALL = "glibc gcc-runtime greeting install-scripts named-pipe"

inherit image

# No later BitBake command can work these names out again.
SDK_VERSION = "${DISTRO_VERSION}-${DATETIME}"
SDK_VERSION[vardepsexclude] = "DATETIME"
IMAGE_NAME = "${PN}${IMAGE_VERSION_SUFFIX}"
IMAGE_LINK_NAME = ""

do_populate_sdk[depends] += "awkward-initramfs:do_check_format daily-data:do_unpack"
