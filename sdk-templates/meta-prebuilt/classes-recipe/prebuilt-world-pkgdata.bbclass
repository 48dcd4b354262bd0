# For an image: supplies what OE-core's populate_sdk_ext expects, but does not arrange, when
# SDK_INCLUDE_PKGDATA is set.

python () {
    if d.getVar("SDK_INCLUDE_PKGDATA") == "1":
        # Its trial of the new SDK wants all of this recipe in sstate, not just the package data.
        d.appendVarFlag("do_populate_sdk_ext", "depends", " meta-world-pkgdata:do_build")
        d.appendVarFlag("do_populate_sdk_ext", "prefuncs", " prebuilt_stage_world_pkgdata")
}

# The signatures are written to one recipe's sysroot and read from the other's.
prebuilt_stage_world_pkgdata() {
	install -D -m 0644 -t ${STAGING_DIR_HOST}/world-pkgdata \
		${BASE_WORKDIR}/${MULTIMACH_TARGET_SYS}/meta-world-pkgdata/*/recipe-sysroot/world-pkgdata/*
}
