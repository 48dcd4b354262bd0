# Refuses a machine or SDK host that the builder image has no compiler for, before recipes are parsed.

python prebuilt_check_machines() {
    for name, supported in (("MACHINE", "qemuarm64"), ("SDKMACHINE", "x86_64"), ("BUILD_ARCH", "x86_64")):
        if d.getVar(name) != supported:
            bb.fatal("%s=%s is invalid for the prebuilt distro, which supports only %s=%s."
                     % (name, d.getVar(name), name, supported))
}
addhandler prebuilt_check_machines
prebuilt_check_machines[eventmask] = "bb.event.SanityCheck"
