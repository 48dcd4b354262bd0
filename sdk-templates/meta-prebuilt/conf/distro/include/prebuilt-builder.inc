# Identifies the builder image by its package database. Recipes that copy from the image hash this,
# so sstate made from other package versions is never reused.
PREBUILT_PACKAGE_DATABASE = "/var/lib/dpkg/status"
PREBUILT_THIS_HOST = "${@bb.utils.sha256_file('${PREBUILT_PACKAGE_DATABASE}') if os.path.exists('${PREBUILT_PACKAGE_DATABASE}') else 'not-debian'}"
PREBUILT_BUILDER ?= "${PREBUILT_THIS_HOST}"
PREBUILT_BUILDER := "${PREBUILT_BUILDER}"

# An extensible SDK keeps the builder's value, so its locked signatures hold on any host.
sdk_extraconf = 'PREBUILT_BUILDER = "${PREBUILT_BUILDER}"'

# Without uninative, native sstate would be filed under the name of the host's distribution, and an
# extensible SDK installed on another would not find its own tools.
NATIVELSBSTRING = "prebuilt"

# Only the builder has these, and only the builder runs the tasks that use them.
HOSTTOOLS_NONFATAL += "patchelf"
