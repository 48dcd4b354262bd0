"""Tells whether BitBake has the uninative tarball that the distro asks for."""

from pathlib import Path
from typing import Any


def missing_tarball(configuration: Any) -> str | None:
    """The URL of the tarball, if the distro uses uninative and it has not been downloaded."""
    variable = configuration.getVar
    # Only the class defines this.
    if not variable("UNINATIVE_DLDIR"):
        return None
    name = variable("UNINATIVE_TARBALL")
    checksum = configuration.getVarFlag("UNINATIVE_CHECKSUM", variable("BUILD_ARCH")) or ""
    tarball = Path(variable("UNINATIVE_DLDIR"), checksum, name)
    # A download that broke off leaves the file but not the stamp.
    is_whole = tarball.exists() and Path(f"{tarball}.done").exists()
    return None if is_whole else f"{variable('UNINATIVE_URL')}{name}"
