SUMMARY = "A download that every BitBake command makes again, as cve-check's database is"
LICENSE = "MIT"

inherit native nopackages

python do_fetch() {
    if bb.utils.to_boolean(d.getVar("BB_NO_NETWORK")):
        bb.fatal("Today's data cannot be had without a network.")
}
do_fetch[nostamp] = "1"
