"""Fills in an eSDK's manifests where OE-core has left them empty.

They list the recipes in the eSDK's sstate. Some releases, such as 5.2.1, look there for .tgz files,
although the objects are .tar.zst. The catalogue would then know nothing of what the eSDK holds.
"""

from pathlib import Path


def fill_empty(folder: Path, sstate: Path, build_system: str) -> None:
    lines: dict[str, set[str]] = {"host": set(), "target": set()}
    for file in sstate.rglob("sstate:*.tar.zst"):
        _, recipe, system, version, *_ = file.name.split(":")
        # What all architectures share, such as a licence text, is named for no system.
        if system and "nativesdk" not in system:
            side = "host" if system == build_system else "target"
            lines[side].add(f"{recipe} {system} {version}\n")
    for side, listed in lines.items():
        manifest = next(folder.glob(f"*.{side}.manifest"))
        if not manifest.read_text().strip():
            manifest.write_text("".join(sorted(listed)))
