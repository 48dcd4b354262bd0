"""The packages that a debugger needs for an SDK, which the service reads after publishing it."""

import re
import subprocess
from pathlib import Path

from feed_notes import Notes
from reports import OUT

WITHOUT_CODE = re.compile(r".*-(dev|staticdev|doc|locale-.*)")


def debug_files(notes: Notes, shipped: set[str]) -> list[str]:
    """The feed's paths of these packages, and of their recipes' debug information and sources."""
    recipes = {record["PN"] for record in notes.target.values() if record.get("PKG") in shipped}
    return sorted(
        file
        for name, record in notes.target.items()
        if record["PN"] in recipes and not WITHOUT_CODE.fullmatch(name)
        if record.get("PKG") in shipped or name.endswith(("-dbg", "-src"))
        for file in notes.files.get(record.get("PKG", ""), [])[:1]
    )


def archive_debug_files(files: dict[str, Path]) -> None:
    draft = OUT / "debug-draft"
    draft.mkdir(parents=True)
    links = Path("/work/debug-packages")
    links.mkdir()
    for name, file in files.items():
        (links / Path(name).name).symlink_to(file)
    tar = ["tar", "--create", "--zstd", "--dereference", "--hard-dereference", "-C", str(links)]
    subprocess.run([*tar, f"--file={draft}/debug-packages.tar.zst", "."], check=True)
    # Whole or not at all, since a failure here does not stop the build.
    draft.rename(OUT / "debug")
