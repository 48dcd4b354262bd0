"""Fills in the files of files/."""

import re
from pathlib import Path

FILES = Path(__file__).parent / "files"


def render(name: str, destination: Path, **values: str) -> None:
    """Replaces each @NAME@; one without a value is an error."""
    text = re.sub(r"@([A-Z_]+)@", lambda match: values[match[1]], (FILES / name).read_text())
    destination.parent.mkdir(parents=True, exist_ok=True)
    destination.write_text(text)
