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


def declared_in(text: str) -> str | None:
    """Nothing says which files went into a package, so all but Debian's own have to agree."""
    names = set()
    for stanza in re.split(r"\n\s*\n", text) if text.startswith("Format") else []:
        files = re.search(r"(?m)^Files:(.*(?:\n[ \t].*)*)", stanza)
        if files and not all(one.startswith("debian/") for one in files[1].split()):
            names.add("".join(re.findall(r"(?m)^License: *(\S.*?) *$", stanza)[:1]))
    return names.pop() or None if len(names) == 1 else None


def copyright_of(root: Path, packages: list[str]) -> str:
    """A package's folder can be a link to that of one from the same source, which may be absent."""
    files = (root / "usr/share/doc" / name / "copyright" for name in packages)
    return next((file.read_text(errors="replace") for file in files if file.is_file()), "")
