"""The CVEs that Debian's changelogs name, which are as a rule those that an upload has fixed."""

import gzip
import re
import zlib
from contextlib import suppress
from pathlib import Path

ASIDE = Path("/work/changelogs")
MOST_BYTES = 16 << 20


def set_aside(root: Path, side: str) -> None:
    """They do not go into the SDK. A package that has no upstream has only the shorter name."""
    (ASIDE / side).mkdir(parents=True, exist_ok=True)
    for name in ("changelog.gz", "changelog.Debian.gz"):
        for file in root.glob(f"usr/share/doc/*/{name}"):
            if not (file.is_symlink() or file.parent.is_symlink()):
                file.replace(ASIDE / side / file.parent.name)


def cves_of(side: str, packages: list[str]) -> list[str] | None:
    """From the first of these packages that has a changelog of its own."""
    for name in packages:
        with suppress(OSError, EOFError, zlib.error), gzip.open(ASIDE / side / name) as content:
            named = re.findall(rb"CVE-\d{4}-\d{4,12}", content.read(MOST_BYTES))
            return sorted({cve.decode() for cve in named})
    return None
