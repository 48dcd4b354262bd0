# Lets the fetch step use the recipes that the resolve step parsed. It changes no task and no hash.
#
# BitBake files its cache of recipes under a hash of the configuration. In 2.12 to 2.18 that hash
# covers the third thing that it notes of each library function. It reads that from the source the
# first time, but leaves it empty when the function comes from its cache, and uses it nowhere else.
# So the second command in a new build folder would parse every recipe again.

python parse_once() {
    if bb.utils.vercmp_string(bb.__version__, "2.19") < 0:
        for noted in getattr(bb.codeparser, "modulecode_deps", {}).values():
            noted[2].clear()
}
addhandler parse_once
parse_once[eventmask] = "bb.event.ConfigParsed"
