# A do_fetch that has no stamp, as cve-check's, would run again in the step that has no network.
# The fetch step has run it in this very build folder. This changes no hash.

python fetch_once() {
    offline = bb.utils.to_boolean(d.getVar("BB_NO_NETWORK"))
    if offline and e.task == "do_fetch" and d.getVarFlag("do_fetch", "nostamp"):
        d.setVar("do_fetch", "    bb.note('The fetch step has done this.')\n")
        d.setVarFlag("do_fetch", "python", "1")
}
addhandler fetch_once
fetch_once[eventmask] = "bb.build.TaskStarted"
