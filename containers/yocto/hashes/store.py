"""A project's hash equivalences, as one symbolic link each.

Making a link is atomic and fails if the name is taken, on NFS too. So builds side by side agree on
the first answer, and one that is killed leaves nothing half written.
"""

import hashlib
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

HASH = re.compile(r"[0-9a-f]{40,128}")
# In the place of an upstream server's address, for what this project's builds reported.
OWN = "task"


class Store:
    def __init__(self, folder: Path, shared: Sequence[Path] = ()) -> None:
        """The shared folders are more trusted builds' stores, which are only read."""
        self.folders = [folder, *shared]

    def unihash_of(self, method: str, taskhash: str, server: str = OWN) -> str | None:
        """The name under which our sstate, or that server's mirror, holds the task's output."""
        return read(self.links(server, method, taskhash))

    def outhash_of(self, method: str, taskhash: str) -> str | None:
        """What the task gave, if it has run here."""
        return read(self.links("gave", method, taskhash))

    def record(self, method: str, taskhash: str, unihash: str, server: str = OWN) -> str:
        """Gives the answer that counts, which is another build's if that came first."""
        return settle(self.links(server, method, taskhash), unihash)

    def report(self, method: str, taskhash: str, outhash: str, unihash: str) -> None:
        """A task has run. It takes the name of the first task that gave the same output."""
        settle(self.links("gave", method, taskhash), outhash)
        proposed = self.unihash_of(method, taskhash) or unihash
        self.record(method, taskhash, settle(self.links("output", method, outhash), proposed))

    def links(self, kind: str, method: str, key: str) -> list[Path]:
        name = hashlib.sha256(f"{kind} {method} {key}".encode()).hexdigest()
        return [folder / name[:2] / name for folder in self.folders]


def read(links: list[Path]) -> str | None:
    for link in links:
        with suppress(OSError):
            if HASH.fullmatch(found := os.readlink(link)):
                return found
    return None


def settle(links: list[Path], proposed: str) -> str:
    own, answer = links[0], read(links) or proposed
    try:
        own.parent.mkdir(exist_ok=True)
        own.symlink_to(answer)
    except FileExistsError:
        return read(links) or answer
    except OSError as fault:
        print(f"WARNING: A hash equivalence was not kept: {fault}", flush=True)
    return answer
