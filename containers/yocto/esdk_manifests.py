"""Fills in an eSDK's manifests where OE-core has left them empty.

They list the recipes in the eSDK's sstate. Some releases, such as 5.2.1, look there for .tgz files,
although the objects are .tar.zst. The catalogue would then know nothing of what the eSDK holds.
"""

from pathlib import Path


def fill_empty(manifests: dict[str, Path], sstate: Path, build_system: str) -> None:
    """The manifests are given by side: host and target."""
    for side, manifest in manifests.items():
        if not manifest.read_text().strip():
            manifest.write_text("".join(sorted(lines_of(side, sstate, build_system))))


def lines_of(side: str, sstate: Path, build_system: str) -> set[str]:
    names = (file.name.split(":") for file in sstate.rglob("sstate:*:*:*:*.tar.zst"))
    return {
        f"{recipe} {system} {version}\n"
        for _, recipe, system, version, *_ in names
        # What all architectures share, such as a licence text, is named for no system.
        if system and "nativesdk" not in system
        if side == ("host" if system == build_system else "target")
    }
