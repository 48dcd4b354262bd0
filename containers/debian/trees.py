"""Packages unpacked into a folder that can be moved anywhere."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO

LARGE_FILE = 1 << 20
MERGED_INTO_USR = ("bin", "sbin", "lib", "lib64")
LEFT_OUT = ("usr/share/man", "usr/share/info", "usr/share/locale", "usr/share/lintian")


def create_root(root: Path) -> None:
    """Debian 12's packages use both /lib and /usr/lib; Debian 13's count on their being one."""
    for name in MERGED_INTO_USR:
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def unpack(archive: IO[bytes], root: Path) -> list[str]:
    """Gives the paths in it. Maintainer scripts do not run: they are for another machine."""
    with archive:
        tar = ["tar", "--extract", "--keep-directory-symlink", "--no-same-permissions"]
        tar += ["--verbose", "--quoting-style=literal", "--directory", str(root)]
        listing = subprocess.check_output(tar, stdin=archive)
    return [os.path.normpath(f"/{name}") for name in os.fsdecode(listing).splitlines()]


def inside(root: Path, absolute: str) -> Path:
    """Where a path lies in the root. /lib/x and /usr/lib/x give the same answer."""
    path = root / os.path.normpath(f"/{absolute}").lstrip("/")
    top, *rest = path.relative_to(root).parts or ("",)
    return root.joinpath("usr", top, *rest) if top in MERGED_INTO_USR and rest else path


def link(path: Path, target: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.symlink_to(os.path.relpath(target, path.parent.resolve()))


def replace_hard_links(root: Path) -> None:
    """The installer would hold each as a copy, and Mesa has forty names for one large driver."""
    first_names: dict[int, Path] = {}
    for path in entries(root, lambda entry: entry.stat(follow_symlinks=False).st_size > LARGE_FILE):
        first = first_names.setdefault(path.lstat().st_ino, path)
        if first != path:
            link(path, first)


def tidy(root: Path) -> None:
    """Drops manuals, keeps copyright notices, and stops links from reaching the user's machine."""
    for name in LEFT_OUT:
        shutil.rmtree(root / name, ignore_errors=True)
    for path in entries(root, os.DirEntry.is_symlink):
        if path.readlink().is_absolute():
            link(path, root / path.readlink().relative_to("/"))
    for path in entries(root / "usr/share/doc", is_plain_file):
        if path.name != "copyright":
            path.unlink()


def is_plain_file(entry: "os.DirEntry[str]") -> bool:
    return entry.is_file(follow_symlinks=False)


def entries(root: Path, wanted: "Callable[[os.DirEntry[str]], bool]") -> list[Path]:
    """Sorted. Making a Path of each of an SDK's files would take seconds, so this filters first."""
    return sorted(Path(entry.path) for entry in walk(str(root)) if wanted(entry))


def walk(folder: str) -> "Iterator[os.DirEntry[str]]":
    """Everything below a folder, following no link."""
    for entry in list(os.scandir(folder)) if os.path.isdir(folder) else []:
        yield entry
        if entry.is_dir(follow_symlinks=False):
            yield from walk(entry.path)
