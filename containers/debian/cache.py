"""The project's downloads, in a folder for each key that has vouched for some."""

import hashlib
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

from request import Deb, Request, in_parallel
from sources import DEBIAN_KEYRING, DOWNLOAD

DEBIAN = "debian"


class Cache:
    """Shows a request only what came under the keys that it trusts."""

    def __init__(self, request: Request) -> None:
        self.own = Path("/cache/debs")
        self.tiers = [self.own, *sorted(Path("/cache/shared").glob("*/debs"))]
        keys = dict.fromkeys([DEBIAN, *(key_of(extra.keyring) for extra in request.repositories)])
        self.folders = [tier / key for key in keys for tier in self.tiers]

    def copies(self, deb: Deb) -> list[Path]:
        """Those whose key is known. They may be damaged."""
        files = (folder / file_name(deb.name, deb.sha256) for folder in self.folders)
        return [file for file in files if file.is_file()]

    def file(self, deb: Deb) -> Path | None:
        # Earlier releases noted no key, so only a digest finds their files.
        files = self.copies(deb) + [tier / f"{deb.sha256}.deb" for tier in self.tiers]
        return next((file for file in files if digest_of(file) == deb.sha256), None)

    def files(self, debs: list[Deb]) -> dict[Deb, Path]:
        """Leaves out the packages that have no whole copy."""
        return {deb: file for deb, file in zip(debs, in_parallel(self.file, debs)) if file}

    def named(self, name: str) -> Iterable[tuple[Path, str]]:
        """Each whole file of a package, of any version and architecture, with its digest."""
        for folder in self.folders:
            for file in sorted(folder.glob(file_name(name, "*"))):
                if file.name == file_name(name, digest := digest_of(file)):
                    yield file, digest

    def download(self, deb: Deb, url: str, key: str) -> None:
        folder = self.own / key
        folder.mkdir(exist_ok=True)
        # Other builds share the cache, so a file appears in it only whole.
        with tempfile.TemporaryDirectory(dir=folder, prefix="partial-") as partial:
            draft = f"{partial}/draft"
            if subprocess.run([*DOWNLOAD, url, draft, f"SHA256:{deb.sha256}"]).returncode != 0:
                sys.exit(1)
            Path(draft).rename(folder / file_name(deb.name, deb.sha256))


def key_of(keyring: str) -> str:
    """Debian's keyring changes with the builder image, and its packages must outlast that."""
    if keyring == DEBIAN_KEYRING:
        return DEBIAN
    return hashlib.sha256(Path(keyring).read_bytes()).hexdigest()


def file_name(name: str, digest: str) -> str:
    """A repository chooses the name, and so it must not be able to lead into another folder."""
    return f"{quote(name, safe='+')}_{digest}.deb"


def digest_of(file: Path) -> str:
    if not file.is_file():
        return ""
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()
