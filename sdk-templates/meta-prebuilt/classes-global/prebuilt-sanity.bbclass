# Refuses what the builder image has no compiler or tools for, before recipes are parsed.

python prebuilt_check_machines() {
    for name, supported in (("MACHINE", "qemuarm64"), ("SDKMACHINE", "x86_64"), ("BUILD_ARCH", "x86_64")):
        if d.getVar(name) != supported:
            bb.fatal("%s=%s is invalid for the prebuilt distro, which supports only %s=%s."
                     % (name, d.getVar(name), name, supported))
}
addhandler prebuilt_check_machines
prebuilt_check_machines[eventmask] = "bb.event.SanityCheck"

def prebuilt_tools_wanted(d):
    """For each: what needs it, its name, a file of it, and bytes that the file has to hold."""
    classes = d.getVar("PACKAGE_CLASSES").split()
    if "package_rpm" in classes:
        yield "package_rpm", "rpm with OE-core's patches", "/usr/lib/x86_64-linux-gnu/librpm.so.9", b"RPM_NO_CHROOT"
        yield "package_rpm", "dnf", "/usr/bin/dnf", b""
        yield "package_rpm", "createrepo-c", "/usr/bin/createrepo_c", b""
    if "package_ipk" in classes:
        yield "package_ipk", "opkg", "/usr/bin/opkg", b""
        yield "package_ipk", "opkg-utils", "/usr/bin/opkg-build", b""

python prebuilt_check_tools() {
    from pathlib import Path

    # An installed extensible SDK has its tools in sstate.
    if d.getVar("PREBUILT_THIS_HOST") != d.getVar("PREBUILT_BUILDER") or d.getVar("WITHIN_EXT_SDK"):
        return
    for purpose, tool, file, mark in prebuilt_tools_wanted(d):
        if not Path(file).exists() or mark not in Path(file).read_bytes():
            bb.fatal("For %s, the prebuilt distro needs a builder image that has %s. See docs/templates.md#package-formats."
                     % (purpose, tool))
}
addhandler prebuilt_check_tools
prebuilt_check_tools[eventmask] = "bb.event.SanityCheck"
