"""Fails if the distro uses uninative and its tarball was not downloaded.

BitBake only warns and carries on, making sstate that suits this host alone, and an extensible SDK
then fails at the very end of its build.
"""

import sys
from pathlib import Path

import bb.tinfoil


def main() -> None:
    with bb.tinfoil.Tinfoil() as tinfoil:
        tinfoil.prepare(config_only=True, quiet=2)
        data = tinfoil.config_data
        # Only the class defines this.
        if not data.getVar("UNINATIVE_DLDIR"):
            return
        name = data.getVar("UNINATIVE_TARBALL")
        checksum = data.getVarFlag("UNINATIVE_CHECKSUM", data.getVar("BUILD_ARCH")) or ""
        tarball = Path(data.getVar("UNINATIVE_DLDIR"), checksum, name)
        url = data.getVar("UNINATIVE_URL") + name
    # A download that broke off leaves the file but not the stamp.
    if not (tarball.exists() and Path(f"{tarball}.done").exists()):
        sys.exit(f"ERROR: uninative tarball could not be fetched from {url}")


if __name__ == "__main__":
    main()
