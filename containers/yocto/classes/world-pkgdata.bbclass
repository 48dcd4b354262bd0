# Supplies what OE-core's populate_sdk_ext expects, but does not arrange, when SDK_INCLUDE_PKGDATA
# is set. Without it that task fails for any image, after the whole world has been built.

RM_WORK_EXCLUDE:append = " meta-world-pkgdata"

python () {
    if d.getVar("SDK_INCLUDE_PKGDATA") == "1" and bb.data.inherits_class("populate_sdk_ext", d):
        # Its trial of the new SDK wants all of this recipe in sstate, not just the package data.
        build = d.getVar("RM_WORK_BUILD_WITHOUT") or "do_build"
        d.appendVarFlag("do_populate_sdk_ext", "depends", " meta-world-pkgdata:" + build)
        d.appendVarFlag("do_populate_sdk_ext", "prefuncs", " world_pkgdata_stage")
}

# The signatures are written to one recipe's sysroot and read from the other's.
world_pkgdata_stage() {
	for file in ${BASE_WORKDIR}/*/meta-world-pkgdata/*/recipe-sysroot/world-pkgdata/*; do
		if [ -f $file ]; then
			install -D -m 0644 -t ${STAGING_DIR_HOST}/world-pkgdata $file
		fi
	done
}
