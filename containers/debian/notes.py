"""What a build writes down, so that packages can be added to its SDK without laying it out anew."""

import gzip
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from request import JOB, OUT
from trees import walk


@dataclass
class Notes:
    """Paths are relative to the SDK's folder.

    An SDK with other `traits` differs in more than added files. `is_folder` has each path of the
    sysroot. `awaited` has those whose arrival would change other files, and `lent` the host's
    programs in the sysroot.
    """

    traits: list[list[str]] = field(default_factory=list)
    is_folder: dict[str, bool] = field(default_factory=dict)
    awaited: list[str] = field(default_factory=list)
    lent: list[str] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)

    def write(self) -> None:
        (OUT / "notes").mkdir()
        text = json.dumps(asdict(self), sort_keys=True)
        (OUT / "notes/notes.json.gz").write_bytes(gzip.compress(text.encode(), 1, mtime=0))


def notes_of_base() -> Notes | None:
    """Those of an SDK that only added to its own base are only of what it added."""
    merged = None
    for file in sorted((JOB / "base/notes").glob("*")):
        own, earlier = Notes(**json.loads(gzip.decompress(file.read_bytes()))), merged or Notes()
        merged = Notes(
            own.traits,
            earlier.is_folder | own.is_folder,
            earlier.awaited + own.awaited,
            earlier.lent + own.lent,
            earlier.facts | own.facts,
        )
    return merged


def paths_in(tree: Path, folder: Path) -> dict[str, bool]:
    start = len(os.fspath(tree)) + 1
    return {one.path[start:]: one.is_dir(follow_symlinks=False) for one in walk(str(folder))}
