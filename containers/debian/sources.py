"""Where apt looks for packages."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from decoded import fields_of
from request import Deb, Request, in_parallel

DEBIAN_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DOWNLOAD = [
    "/usr/lib/apt/apt-helper", "-qq", "-oAcquire::Retries=3", "-oDir::Etc::netrc=/run/access/netrc",
    "download-file",
]


def remote_sources(request: Request, debug: bool = False) -> list[str]:
    """Debian, from wherever the builder image takes its own packages, and the template's."""
    listed = subprocess.check_output(
        ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE)"],
        text=True,
    )
    places = set()
    for line in listed.splitlines():
        url, image_suite = line.split()
        _, dash, updates = image_suite.partition("-")
        places.add((url, f"{request.suite}{dash}{updates}"))
    if debug or any(name.endswith("-dbgsym") for name in request.packages):
        places |= set(filter(exists, [debug_place(request, *place) for place in sorted(places)]))
    own = sorted(f"deb [signed-by={DEBIAN_KEYRING}] {url} {suite} main" for url, suite in places)
    return own + [
        f"deb [signed-by={extra.keyring}] {extra.url} {extra.suite} {' '.join(extra.components)}"
        for extra in request.repositories
    ]


def debug_place(request: Request, url: str, suite: str) -> tuple[str, str]:
    """Each of Debian's archives has one of debug packages beside it."""
    archive = "debian-security" if suite.endswith("-security") else "debian"
    folder = f"{request.debugMirror}/{archive}" if request.debugMirror else url.rstrip("/")
    return f"{folder}-debug", f"{suite.replace('-updates', '-proposed-updates')}-debug"


def exists(place: tuple[str, str]) -> bool:
    """Few mirrors carry the debug archives."""
    with tempfile.TemporaryDirectory() as folder:
        command = [*DOWNLOAD, "{}/dists/{}/InRelease".format(*place), f"{folder}/index"]
        result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0 and not re.search(r"\s40[0-4]\s|File not found", result.stderr):
        sys.exit(result.stderr)
    return result.returncode == 0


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
