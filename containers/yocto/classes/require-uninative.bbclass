# Ends the fetch step before its first task if uninative was not downloaded. It changes no hash.
#
# BitBake only warns and carries on, making sstate that suits this host alone, and an extensible SDK
# then fails at the very end of its build.

python require_uninative() {
    from sdk_factory.uninative import missing_tarball

    if d.getVar("BB_ORIGENV").getVar("SANDBOX_ONLY_FETCHES") and (url := missing_tarball(d)):
        bb.fatal("uninative tarball could not be fetched from " + url)
}
addhandler require_uninative
# OE-core downloads it at BuildStarted. This is the next event, whatever the order of the classes.
require_uninative[eventmask] = "bb.event.ProcessStarted"
