"""The target's packages as a repository, for the service to sign."""

import shutil
import subprocess
from pathlib import Path

from request import OUT, Deb


def write_feed(architecture: str, debs: dict[Deb, Path]) -> None:
    folder = Path("/work/feed", architecture)
    folder.mkdir(parents=True)
    for deb, file in debs.items():
        shutil.copy(file, folder / f"{deb.name}_{deb.version.rpartition(':')[2]}.deb")
    index = subprocess.check_output(["apt-ftparchive", "packages", "."], cwd=folder)
    (folder / "Packages").write_bytes(index)
    release = subprocess.check_output(["apt-ftparchive", "release", "."], cwd=folder)
    (folder / "Release").write_bytes(f"Label: {architecture}\n".encode() + release)
    archive = OUT / "package-feed/package-feed.tar.zst"
    archive.parent.mkdir()
    subprocess.run(["tar", "--zstd", "-cf", archive, "-C", folder.parent, folder.name], check=True)
