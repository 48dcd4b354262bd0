"""Puts the real files in the place of Git LFS's pointers, which a recipe would take for them."""

import subprocess
from pathlib import Path

from git_commands import WITHOUT_PROMPTS, git
from reports import fail

POINTER = b"version https://git-lfs.github.com/spec/"


def pointers_in(folder: Path) -> list[str]:
    def is_pointer(file: Path) -> bool:
        if file.is_symlink() or not file.is_file():
            return False
        with file.open("rb") as content:
            return content.read(len(POINTER)) == POINTER

    tracked = git("-C", folder, "ls-files", "-z", ":(attr:filter=lfs)").split("\0")
    return [name for name in tracked if is_pointer(folder / name)]


def pull_lfs(name: str, folder: Path) -> None:
    if not pointers_in(folder):
        return
    print(f"Downloading the Git LFS files of {name}", flush=True)
    # The filter goes into the repository, or git would take the real files for changes.
    for command in (["install", "--local", "--skip-repo"], ["pull", "--include=", "--exclude="]):
        subprocess.run(["git", "-C", folder, "lfs", *command], env=WITHOUT_PROMPTS)
    if left := pointers_in(folder):
        others = f", nor could {len(left) - 1} more" if left[1:] else ""
        fail(f"The repository {name} keeps {left[0]} in Git LFS, and it could not be had{others}")
