SUMMARY = "A download that every BitBake command makes again, as cve-check's database is"
LICENSE = "MIT"

inherit native nopackages

python do_fetch() {
    if bb.utils.to_boolean(d.getVar("BB_NO_NETWORK")):
        bb.fatal("Today's data cannot be had without a network.")
}
do_fetch[nostamp] = "1"

# It asks for a network as a Go recipe's do_compile does, and runs in the step that has none.
python do_unpack() {
    mirrors = d.getVar("SSTATE_MIRRORS") or ""
    if bb.utils.to_boolean(d.getVar("BB_NO_NETWORK")) and "http" in mirrors:
        bb.fatal("With no network, BitBake would wait for these mirrors: " + mirrors)
}
do_unpack[network] = "1"
do_unpack[vardepsexclude] = "SSTATE_MIRRORS"
