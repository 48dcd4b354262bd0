# Puts the project's more trusted caches, which a step can only read, before every mirror.
# BitBake links to what it finds there. Inherit this after sstate-sources, which limits mirrors.

python shared_caches() {
    import glob

    for folder in sorted(glob.glob("/cache/shared/*/sstate")):
        d.prependVar("SSTATE_MIRRORS", "file://.* file://%s/PATH " % folder)
    for folder in sorted(glob.glob("/cache/shared/*/downloads")):
        for scheme in ("https?", "ftp", "crate", "npm"):
            d.prependVar("PREMIRRORS", "%s://.*/.* file://%s/ " % (scheme, folder))
        for scheme in ("git", "gitsm"):
            clone = "%s://%s/git2/MIRRORNAME;protocol=file" % (scheme, folder)
            d.prependVar("PREMIRRORS", "%s://.*/.* %s " % (scheme, clone))
}
addhandler shared_caches
shared_caches[eventmask] = "bb.event.ConfigParsed"
