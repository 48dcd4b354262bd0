"""Where apt looks for packages."""

import subprocess
from pathlib import Path

from decoded import fields_of
from request import Deb, Request, in_parallel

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


def kept_source(debs: dict[Deb, Path], folder: Path) -> list[str]:
    """apt's options for earlier downloads, which the mirror may have dropped since.

    They need no signature: apt checked each file's digest when it was downloaded, and the caller
    has checked it again. As an option and not a source, they leave apt's cache of the lists valid.
    """
    with (folder / "Packages").open("w") as index:
        for deb, control in zip(debs, in_parallel(lambda deb: fields_of(deb, debs[deb]), debs)):
            index.write(f"{control.rstrip()}\nFilename: {debs[deb]}\n")
            index.write(f"Size: {debs[deb].stat().st_size}\nSHA256: {deb.sha256}\n\n")
    return [f"--with-source={folder}/Packages"] if debs else []


def preferences(versions: dict[str, str], folder: Path) -> list[str]:
    """apt's options for taking these versions, even where a newer one exists."""
    pins = (f"Package: {n}\nPin: version {v}\nPin-Priority: 1001\n\n" for n, v in versions.items())
    (folder / "preferences").write_text("".join(pins))
    return [f"-oDir::Etc::preferences={folder}/preferences"]
