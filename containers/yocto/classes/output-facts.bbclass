# Writes down where an SDK's or an image's last task put its files, for collect_outputs.py. Their
# names can hold the time, so only the task itself knows them. It changes no task and no hash.

OUTPUT_FACTS = " \
    ALL_MULTILIB_PACKAGE_ARCHS DEPLOY_DIR_DEB DEPLOY_DIR_IPK DEPLOY_DIR_RPM PACKAGE_CLASSES \
    DEPLOY_DIR_IMAGE DEPLOY_DIR_SRC IMAGE_FSTYPES IMAGE_LINK_NAME IMAGE_NAME IMAGE_NAME_SUFFIX \
    LICENSE_DIRECTORY PKGDATA_DIR PKGDATA_DIR_SDK SDKDEPLOYDIR SDKPATH SDK_ARCHIVE_TYPE SDK_DEPLOY \
    BUILD_SYS SDK_NAME SSTATE_DIR STAMPS_DIR TOOLCHAIN_OUTPUTNAME WORKDIR \
    BAD_RECOMMENDATIONS NO_RECOMMENDATIONS PACKAGE_EXCLUDE PACKAGE_EXCLUDE_COMPLEMENTARY \
    POPULATE_SDK_POST_TARGET_COMMAND POPULATE_SDK_PRE_TARGET_COMMAND SDKIMAGE_FEATURES \
    SDKIMAGE_INSTALL_COMPLEMENTARY SDKTARGETSYSROOT SDK_PRUNE_SYSROOT_DIRS SDK_XZ_COMPRESSION_LEVEL \
    TOOLCHAIN_TARGET_TASK TOOLCHAIN_TARGET_TASK_ATTEMPTONLY \
"

python output_facts_write() {
    import json

    if e.task in ("do_populate_sdk", "do_populate_sdk_ext", "do_image_complete"):
        multiconfig = d.getVar("BB_CURRENT_MC")
        prefix = "" if multiconfig in (None, "", "default") else "mc:%s:" % multiconfig
        bb.utils.mkdirhier("/work/outputs")
        with open("/work/outputs/%s%s:%s" % (prefix, d.getVar("PN"), e.task), "w") as file:
            json.dump({name: d.getVar(name) or "" for name in d.getVar("OUTPUT_FACTS").split()}, file)
}
addhandler output_facts_write
output_facts_write[eventmask] = "bb.build.TaskSucceeded"
