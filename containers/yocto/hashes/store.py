"""A project's hash equivalences, as one symbolic link each.

Making a link is atomic and fails if the name is taken, on NFS too. So builds side by side agree on
the first answer, and one that is killed leaves nothing half written.
"""

import hashlib
import os
import re
from pathlib import Path

HASH = re.compile(r"[0-9a-f]{40,128}")


class Store:
    def __init__(self, folder: Path, sstate: Path) -> None:
        self.folder, self.sstate = folder, sstate
        # Native objects lie one folder further down, under the host distribution's name.
        self.sstate_roots = [sstate, *(one for one in sstate.iterdir() if len(one.name) > 2)]

    def unihash_of(self, method: str, taskhash: str) -> str | None:
        """The name under which sstate holds the task's output."""
        try:
            found = os.readlink(self.link("task", method, taskhash))
        except OSError:
            return None
        return found if HASH.fullmatch(found) else None

    def is_cached_as_itself(self, taskhash: str) -> bool:
        """As a cache from before hash equivalence has it, or one that an eSDK's build filled."""
        return bool(HASH.fullmatch(taskhash)) and any(
            any((root / taskhash[:2] / taskhash[2:4]).glob(f"*:{taskhash}_*.tar.zst"))
            for root in self.sstate_roots
        )

    def record(self, method: str, taskhash: str, unihash: str) -> str:
        """Gives the answer that counts, which is another build's if that came first."""
        return settle(self.link("task", method, taskhash), unihash)

    def report(self, method: str, taskhash: str, outhash: str, unihash: str) -> str:
        """A task has run. It takes the name of the first task that gave the same output."""
        proposed = self.unihash_of(method, taskhash) or unihash
        return self.record(method, taskhash, settle(self.link("output", method, outhash), proposed))

    def link(self, kind: str, method: str, key: str) -> Path:
        name = hashlib.sha256(f"{kind} {method} {key}".encode()).hexdigest()
        return self.folder / name[:2] / name


def settle(link: Path, proposed: str) -> str:
    try:
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(proposed)
    except FileExistsError:
        if link.is_symlink() and HASH.fullmatch(earlier := os.readlink(link)):
            return earlier
    except OSError as fault:
        print(f"WARNING: A hash equivalence was not kept: {fault}", flush=True)
    return proposed
