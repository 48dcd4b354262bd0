"""Lines for apt's sources.list."""

import subprocess
from pathlib import Path

from request import Deb, Request

DEBIAN_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def remote_sources(request: Request) -> list[str]:
    """Debian, from wherever the builder image takes its own packages, and the template's."""
    listed = subprocess.check_output(
        ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE)"],
        text=True,
    )
    sources = set()
    for line in listed.splitlines():
        url, image_suite = line.split()
        _, dash, updates = image_suite.partition("-")
        sources.add(f"deb [signed-by={DEBIAN_KEYRING}] {url} {request.suite}{dash}{updates} main")
    return sorted(sources) + [
        f"deb [signed-by={extra.keyring}] {extra.url} {extra.suite} {' '.join(extra.components)}"
        for extra in request.repositories
    ]


def kept_source(debs: list[Deb], folder: Path) -> str:
    """Earlier downloads, which the mirror may have dropped since.

    It needs no signature: apt checked each file's digest when it was downloaded, and the caller has
    checked it again.
    """
    folder.mkdir(parents=True)
    with (folder / "Packages").open("w") as index:
        for deb in debs:
            (folder / deb.file.name).symlink_to(deb.file)
            control = subprocess.check_output(["dpkg-deb", "--field", deb.file], text=True)
            index.write(f"{control.rstrip()}\nFilename: ./{deb.file.name}\n")
            index.write(f"Size: {deb.file.stat().st_size}\nSHA256: {deb.sha256}\n\n")
    return f"deb [trusted=yes] file:{folder} ./"
