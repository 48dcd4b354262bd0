# Limits the sstate mirrors to those that a step may use. Writes down the mirrors and hash servers
# of the fetch step, for our own hash server and for the provenance. It changes no task and no hash.

python sstate_sources_limit() {
    # The BitBake that tries out a new eSDK needs the mirror lines that OE-core gave it.
    only = not d.getVar("WITHIN_EXT_SDK") and d.getVar("SANDBOX_ONLY_MIRRORS")
    words = (only or d.getVar("SSTATE_MIRRORS") or "").replace("\\n", " ").split()
    mirrors = zip(words[::2], words[1::2])
    if bb.utils.to_boolean(d.getVar("BB_NO_NETWORK")):
        # BitBake would still ask for each missing object, and wait for a name server each time.
        mirrors = (mirror for mirror in mirrors if mirror[1].startswith("file://"))
    kept = " ".join(map(" ".join, mirrors))
    d.delVar("SSTATE_MIRRORS")
    d.setVar("SSTATE_MIRRORS", kept)
}
addhandler sstate_sources_limit
sstate_sources_limit[eventmask] = "bb.event.ConfigParsed"

python sstate_sources_write() {
    import json, re

    if not d.getVar("BB_ORIGENV").getVar("SANDBOX_ONLY_FETCHES"):
        return
    mirrors = d.getVar("SSTATE_MIRRORS").split()[1::2]
    mirrors = [url for url in mirrors if not url.startswith("file:///cache/shared/")]
    servers = dict.fromkeys(d.getVar("SANDBOX_HASH_SERVERS").split())
    # Parameters and user names can hold secrets.
    extras = re.compile(r"(^|(?<=://))[^/]*@|/?PATH(;.*)?$|[;?].*")
    sources = {
        "mirrors": [extras.sub("", url) for url in mirrors],
        "hashServers": [extras.sub("", address) for address in servers],
    }
    bb.utils.mkdirhier("/work/out")
    with open("/work/out/sstate-sources.json", "w") as file:
        json.dump(sources, file)
}
addhandler sstate_sources_write
sstate_sources_write[eventmask] = "bb.event.BuildStarted"
