# populate_sdk_ext ships the sstate that a dry run in the new eSDK asks for. That run has the build's
# cache, where it can find the image's own objects, and then asks for nothing that those cover. But
# an eSDK ships only what it locks. So its installer would run the image's tasks, and lack the
# objects that they need: with SPDX 3, those of libgcc-initial.

python () {
    if d.getVar("WITHIN_EXT_SDK") != "1" or not bb.data.inherits_class("image", d):
        return
    kinds = (d.getVar("SIGGEN_LOCKEDSIGS_TYPES") or "").split()
    locks = " ".join(d.getVar("SIGGEN_LOCKEDSIGS_" + kind) or "" for kind in kinds)
    if " %s:" % d.getVar("PN") not in " " + locks:
        # BitBake looks for a recipe's sstate under these names, which are in no hash.
        d.setVar("BB_HASHFILENAME", "False unshipped-${SSTATE_PKGSPEC} unshipped-${SSTATE_SWSPEC}")
}
