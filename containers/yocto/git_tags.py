"""What `git describe` says of a commit. Layers make versions of it, so it is an input."""

import subprocess
from pathlib import Path

from git_commands import git

UNTAGGED = "untagged"


def nearest_tags(folder: Path, commit: str) -> list[str]:
    """As TAG-DISTANCE: among the annotated tags, and among all."""

    def nearest(*options: str) -> str:
        command = ["git", "-C", str(folder), "describe", "--long", *options, commit]
        result = subprocess.run(command, capture_output=True, text=True, errors="replace")
        return result.stdout.rpartition("-g")[0] or UNTAGGED

    return [nearest(), nearest("--tags")]


def tag_in(folder: Path, nearest: str) -> str | None:
    name = nearest.rpartition("-")[0]
    return name if name and git("-C", folder, "tag", "--list", "--", name) else None


def describe(folder: Path, commit: str, pin: str | None) -> str:
    """Tags that were made since the pin are taken out of the checkout, so that it holds again."""
    found = nearest_tags(folder, commit)
    pinned = pin.split(" ") if pin else found
    for kind, wanted in enumerate((pinned[0], pinned[-1])):
        while found[kind] != wanted and (wanted == UNTAGGED or tag_in(folder, wanted)):
            newer = tag_in(folder, found[kind])
            if not newer:
                break
            git("-C", folder, "tag", "--delete", "--", newer)
            found = nearest_tags(folder, commit)
    return " ".join(dict.fromkeys(found))
