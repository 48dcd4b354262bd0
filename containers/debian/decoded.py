"""Packages' control fields as text, and their archives in zstd, which is far quicker than xz.

Only the steps that run no package's scripts write them.
"""

import gzip
import os
import subprocess
import tempfile
import zlib
from contextlib import suppress
from pathlib import Path
from typing import IO

from controls import control_text
from request import Deb

OWN = Path("/cache/decoded")


def copies(deb: Deb, ending: str = "tar.zst") -> list[Path]:
    folders = [OWN, *Path("/cache/shared").glob("*/decoded")]
    return [file for folder in folders if (file := folder / f"{deb.sha256}.{ending}").is_file()]


def keep(deb: Deb, file: Path) -> None:
    """It only saves time, so a failure is left for the build step to meet."""
    with tempfile.TemporaryDirectory(dir=OWN, prefix="partial-") as partial:
        recode = 'dpkg-deb --fsys-tarfile "$0" | zstd -1 -q -o "$1"'
        draft = Path(partial, "draft")
        if subprocess.run(["bash", "-o", "pipefail", "-c", recode, file, draft]).returncode == 0:
            draft.rename(OWN / f"{deb.sha256}.tar.zst")
            draft.write_bytes(gzip.compress(control_text(file).encode()))
            draft.rename(OWN / f"{deb.sha256}.control.gz")


def fields_of(deb: Deb, file: Path) -> str:
    for copy in copies(deb, "control.gz"):
        with suppress(OSError, EOFError, zlib.error):
            if text := gzip.decompress(copy.read_bytes()):
                return text.decode()
    return control_text(file)


def archive_of(deb: Deb, file: Path) -> IO[bytes]:
    """Gives a package's tar archive as a temporary file, so that several can be decoded at once."""
    ways = [["zstd", "-dcq", str(copy)] for copy in copies(deb)]
    for command in [*ways, ["dpkg-deb", "--fsys-tarfile", str(file)]]:
        archive = tempfile.TemporaryFile(dir=os.getcwd())
        if subprocess.run(command, stdout=archive).returncode == 0:
            archive.seek(0)
            return archive
        archive.close()
    raise SystemExit(f"E: {deb.name} {deb.version} cannot be unpacked.")
