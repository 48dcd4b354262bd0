"""The licences that Debian's copyright files name."""

import re
from pathlib import Path

# For files that quote a licence, or spell its name out.
TELLING_WORDS = {
    "Permission is hereby granted, free of charge": "MIT-style",
    "Redistribution and use in source and binary forms": "BSD-style",
    "Permission to use, copy, modify": "permissive",
    "GNU Lesser General Public License": "LGPL",
    "GNU General Public License": "GPL",
    "The origin of this software must not be misrepresented": "Zlib",
}


def licenses_in(text: str) -> list[str]:
    """Short names. A free-form file gives those that it points to, or else those that it quotes."""
    names = re.findall(r"(?m)^License: *(\S.*?) *$", text) if text.startswith("Format") else []
    if not names:
        prose = " ".join(text.split())
        names = re.findall(r"common-licenses/([A-Za-z0-9]+(?:[-.][A-Za-z0-9]+)*)", prose)
        names = names or [name for words, name in TELLING_WORDS.items() if words in prose]
    return list(dict.fromkeys(names))


def license_of(root: Path, package: str, siblings: list[str]) -> str | None:
    """A package's folder can be a link to that of one from the same source, which may be absent."""
    for name in (package, *siblings):
        file = root / "usr/share/doc" / name / "copyright"
        if file.is_file():
            return ", ".join(licenses_in(file.read_text(errors="replace"))) or None
    return None
