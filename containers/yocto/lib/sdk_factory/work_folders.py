"""Empties each recipe's work folder once the build has finished with it.

OE-core's rm_work would not do: it runs only for do_build, which no SDK needs, and it changes the
image's hashes. This leaves the stamps alone, so it suits only a build folder's last command.
"""

import subprocess
from collections import defaultdict
from collections.abc import Iterable, Set
from pathlib import Path
from typing import NamedTuple


class Task(NamedTuple):
    name: str
    # None where the recipe asks to keep it.
    folder: Path | None
    # Whether another recipe may read what it leaves in that folder.
    lends_folder: bool


class WorkFolders:
    def __init__(self, tasks: Iterable[Task], kept_names: Iterable[str]) -> None:
        self.kept_names = set(kept_names)
        self.tasks_in: dict[Path, set[str]] = defaultdict(set)
        lent = set()
        for task in tasks:
            if task.folder:
                self.tasks_in[task.folder].add(task.name)
            if task.lends_folder:
                lent.add(task.folder)
        self.folder_of = {
            name: folder
            for folder, names in self.tasks_in.items()
            for name in names
            if folder not in lent
        }
        self.in_use: set[Path] = set()
        self.removals: list[subprocess.Popen[bytes]] = []

    def task_started(self, name: str) -> None:
        """A folder that only took things from sstate is not worth emptying."""
        if name in self.folder_of:
            self.in_use.add(self.folder_of[name])

    def empty_finished(self, complete: Set[str]) -> None:
        self.removals = [removal for removal in self.removals if removal.poll() is None]
        for folder in [folder for folder in self.in_use if self.tasks_in[folder] <= complete]:
            self.in_use.remove(folder)
            entries = [entry for entry in folder.glob("*") if entry.name not in self.kept_names]
            # In the background, as BitBake starts no task while its scheduler is busy.
            self.removals.append(
                subprocess.Popen(["/bin/rm", "-rf", "--", *entries], stderr=subprocess.DEVNULL)
            )
