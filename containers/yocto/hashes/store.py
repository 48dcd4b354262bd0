"""A project's hash equivalences, as one symbolic link each.

Making a link is atomic and fails if the name is taken, on NFS too. So builds side by side agree on
the first answer, and one that is killed leaves nothing half written.
"""

import hashlib
import os
import re
from pathlib import Path

HASH = re.compile(r"[0-9a-f]{40,128}")
# In the place of an upstream server's address, for what this project's builds reported.
OWN = "task"


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def unihash_of(self, method: str, taskhash: str, server: str = OWN) -> str | None:
        """The name under which our sstate, or that server's mirror, holds the task's output."""
        return read(self.link(server, method, taskhash))

    def outhash_of(self, method: str, taskhash: str) -> str | None:
        """What the task gave, if it has run here."""
        return read(self.link("gave", method, taskhash))

    def record(self, method: str, taskhash: str, unihash: str, server: str = OWN) -> str:
        """Gives the answer that counts, which is another build's if that came first."""
        return settle(self.link(server, method, taskhash), unihash)

    def report(self, method: str, taskhash: str, outhash: str, unihash: str) -> None:
        """A task has run. It takes the name of the first task that gave the same output."""
        settle(self.link("gave", method, taskhash), outhash)
        proposed = self.unihash_of(method, taskhash) or unihash
        self.record(method, taskhash, settle(self.link("output", method, outhash), proposed))

    def link(self, kind: str, method: str, key: str) -> Path:
        name = hashlib.sha256(f"{kind} {method} {key}".encode()).hexdigest()
        return self.folder / name[:2] / name


def read(link: Path) -> str | None:
    try:
        found = os.readlink(link)
    except OSError:
        return None
    return found if HASH.fullmatch(found) else None


def settle(link: Path, proposed: str) -> str:
    try:
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(proposed)
    except FileExistsError:
        return read(link) or proposed
    except OSError as fault:
        print(f"WARNING: A hash equivalence was not kept: {fault}", flush=True)
    return proposed
