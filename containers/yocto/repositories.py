"""The repositories of one checkout. All go through here, to be allowed, pinned and locked alike."""

import json
import re
from itertools import count
from pathlib import Path
from typing import Any

from git_commands import clone, submodules_of, without_credentials
from git_lfs import pull_lfs
from git_tags import describe
from reports import fail, write_report

Json = dict[str, Any]
STATE = Path("/work/repositories.json")
LONGEST_NAME = 120


class Repositories:
    def __init__(self, pins: dict[str, Json], refused_urls: str) -> None:
        self.pins = pins
        self.refused_urls = refused_urls
        saved = json.loads(STATE.read_text()) if STATE.exists() else {}
        self.locked: dict[str, Json] = saved.get("locked", {})
        self.folders = {name: Path(folder) for name, folder in saved.get("folders", {}).items()}
        self.missed_submodules: dict[Path, str] = {}

    def clone(self, name: str, url: str, ref: str | None, folder: Path) -> None:
        if re.match(self.refused_urls, url):
            fail(f"The project names not-allowed::{without_credentials(url)}")
        commit = clone(name, url, ref, self.pins.get(name, {}).get("commit"), folder)
        if (folder / "isar-init-build-env").exists():
            fail("The project builds with Isar, not with OpenEmbedded")
        self.adopt(name, folder, {"url": without_credentials(url), "commit": commit})

    def adopt(self, name: str, folder: Path, entry: Json) -> None:
        """Takes a repository that is checked out into the lock."""
        pull_lfs(name, folder)
        self.locked[name], self.folders[name] = entry, folder

    def free_name(self, *wishes: str) -> str:
        """The first wish that no repository has taken, in the characters that a lock allows."""
        names = [re.sub(r"[^A-Za-z0-9._+-]+", "-", wish).lstrip("._+-") for wish in wishes]
        names = [name[:LONGEST_NAME] or "top" for name in names]
        free = [name for name in names if name not in self.locked]
        numbered = (f"{names[-1]}-{number}" for number in count(2))
        return free[0] if free else next(name for name in numbered if name not in self.locked)

    def clone_submodules(self, parent: str, holding: list[Path] | None = None) -> None:
        """At every depth: all of them, or only those in which one of the given paths lies."""
        for folder, url, commit in submodules_of(self.folders[parent]):
            if holding is None or any(path.resolve().is_relative_to(folder) for path in holding):
                self.clone_submodules(self.clone_submodule(parent, folder, url, commit), holding)

    def try_submodules(self, parent: str) -> None:
        """For a repository that plain kas would build without them. See require_file."""
        for folder, url, commit in submodules_of(self.folders[parent]):
            try:
                name = self.clone_submodule(parent, folder, url, commit)
            except SystemExit as failure:
                self.missed_submodules[folder] = str(failure)
                reason = " ".join(str(failure).removeprefix("ERROR: ").split())
                print(f"WARNING: Going on without the submodule {folder}: {reason}")
            else:
                self.try_submodules(name)

    def clone_submodule(self, parent: str, folder: Path, url: str, commit: str) -> str:
        path = folder.relative_to(self.folders[parent])
        name = self.free_name(f"{parent}.{path.name}", f"{parent}.{path}")
        self.clone(name, url, commit, folder)
        return name

    def require_file(self, root: Path, path: str) -> Path:
        if not (root / path).is_file():
            self.blame_submodule(root / path)
            fail(f"The project has no file {path}")
        return root / path

    def require_layers(self, layers: list[Path]) -> None:
        for layer in layers:
            if not (layer / "conf/layer.conf").is_file():
                self.blame_submodule(layer)
                fail(f"The layer {layer} has no conf/layer.conf")

    def blame_submodule(self, missing: Path) -> None:
        for folder, failure in self.missed_submodules.items():
            if missing.resolve().is_relative_to(folder):
                raise SystemExit(failure)

    def report(self, **more: object) -> None:
        """Writes the lock, and keeps what a later job needs to add to it."""
        for name, entry in sorted(self.locked.items()):
            if "describe" not in entry:
                pin = self.pins.get(name, {}).get("describe")
                entry["describe"] = describe(self.folders[name], entry["commit"], pin)
                print(f"{name}: {entry['url']} at {entry['commit']}")
        STATE.write_text(json.dumps({"locked": self.locked, "folders": self.folders}, default=str))
        write_report("repositories.json", dict(more, repositories=self.locked))
