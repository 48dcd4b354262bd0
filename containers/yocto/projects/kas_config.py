"""A kas configuration, once kas has merged its files and cloned its repositories."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from git_commands import commit_of, git, without_credentials
from reports import fail
from repositories import Json

DISABLED = ("disabled", "excluded", "n", "no", "0", "false", 0)


@dataclass(frozen=True)
class KasConfig:
    merged: Json
    own_root: Path

    @property
    def repositories(self) -> dict[str, Json]:
        overrides = self.merged.get("overrides", {}).get("repos", {})
        urls = {key: {"url": entry["url"]} for key, entry in overrides.items() if "url" in entry}
        repos = self.merged.get("repos", {})
        return {key: {**(entry or {}), **urls.get(key, {})} for key, entry in repos.items()}

    def folder(self, key: str) -> Path:
        entry = self.repositories[key]
        work = Path(os.environ["KAS_WORK_DIR"])
        if entry.get("url"):
            return work / str(entry.get("path") or entry.get("name", key))
        # A relative path supposes that kas runs in the project, or in the folder above it.
        places = [base / entry.get("path", "") for base in (self.own_root, self.own_root.parent)]
        return Path(next((place for place in places if place.exists()), places[0]))

    def layers(self) -> list[Path]:
        return [
            self.folder(key) / name
            for key, entry in self.repositories.items()
            for name, setting in entry.get("layers", {"": None}).items()
            if setting not in DISABLED
        ]

    def targets(self) -> list[str]:
        targets = self.merged.get("target", "core-image-minimal")
        return [targets] if isinstance(targets, str) else list(targets)

    def lock_entries(self) -> dict[str, Json]:
        """Call before patching, which makes commits that exist nowhere upstream."""
        return {
            key: {
                "url": without_credentials(self.upstream_url(key)),
                "commit": self.checked_head(key),
                "patches": self.patch_digests(key),
            }
            for key, entry in self.repositories.items()
            if entry.get("url")
        }

    def flattened(self) -> Json:
        """The same build with nothing left for git to do, so that no later step can move it."""
        left_out = ("overrides", "defaults", "signers", "repos")
        flat = {key: value for key, value in self.merged.items() if key not in left_out}
        flat["repos"] = {
            key: {
                # kas orders layers of equal priority by this.
                "name": entry.get("name", key),
                "path": str(self.folder(key)),
                "layers": entry.get("layers", {"": None}),
            }
            for key, entry in self.repositories.items()
        }
        return flat

    def upstream_url(self, key: str) -> str:
        return git("-C", self.folder(key), "config", "remote.origin.url")

    def checked_head(self, key: str) -> str:
        """kas keeps a folder that it finds in its way, with no more than a warning."""
        override = self.merged.get("overrides", {}).get("repos", {}).get(key, {})
        pin = override.get("commit") or self.repositories[key].get("commit")
        head = git("-C", self.folder(key), "rev-parse", "HEAD")
        if pin and commit_of(self.folder(key), pin) != head:
            fail(f"The repository {key} is at {head}, not at its pin {pin}")
        return head

    def patch_digests(self, key: str) -> list[Json]:
        defaults = self.merged.get("defaults", {}).get("repos", {}).get("patches", {})
        digests = []
        for _, patch in sorted(self.repositories[key].get("patches", {}).items()):
            if not patch:
                continue
            holder = patch.get("repo") or defaults.get("repo")
            root = self.folder(holder) if holder in self.repositories else None
            if not root or not (root / patch["path"]).exists():
                fail(f"Could not find patch {patch['path']} in the repository {holder}")
            for file in patch_files(root / patch["path"]):
                sha256 = hashlib.sha256(file.read_bytes()).hexdigest()
                digests.append({"path": f"{holder}/{file.relative_to(root)}", "sha256": sha256})
        return digests


def patch_files(path: Path) -> list[Path]:
    if path.is_file():
        return [path]
    lines = [line.split("#")[0].strip() for line in (path / "series").read_text().splitlines()]
    return [path / line for line in lines if line]
