"""Packages unpacked into a folder that can be moved anywhere."""

import os
import shutil
import subprocess
from pathlib import Path

LARGE_FILE = 1 << 20
MERGED_INTO_USR = ("bin", "sbin", "lib", "lib64")
LEFT_OUT = ("usr/share/man", "usr/share/info", "usr/share/locale", "usr/share/lintian")


def create_root(root: Path) -> None:
    """Debian 12's packages use both /lib and /usr/lib; Debian 13's count on their being one."""
    for name in MERGED_INTO_USR:
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def unpack(deb: Path, root: Path) -> list[str]:
    """Gives the paths in it. Maintainer scripts do not run: they are for another machine."""
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as archive:
        tar = ["tar", "--extract", "--keep-directory-symlink", "--no-same-permissions"]
        tar += ["--verbose", "--quoting-style=literal", "--directory", str(root)]
        listing = subprocess.check_output(tar, stdin=archive.stdout)
    if archive.returncode != 0:
        raise subprocess.CalledProcessError(archive.returncode, archive.args)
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
    for path in sorted(entries(root)):
        found = path.lstat()
        if found.st_size > LARGE_FILE and first_names.setdefault(found.st_ino, path) != path:
            link(path, first_names[found.st_ino])


def tidy(root: Path) -> None:
    """Drops manuals, keeps copyright notices, and stops links from reaching the user's machine."""
    for name in LEFT_OUT:
        shutil.rmtree(root / name, ignore_errors=True)
    for path in entries(root):
        if path.is_symlink():
            if path.readlink().is_absolute():
                link(path, root / path.readlink().relative_to("/"))
        elif path.is_relative_to(root / "usr/share/doc") and path.is_file():
            if path.name != "copyright":
                path.unlink()


def entries(root: Path) -> list[Path]:
    """Everything below the root, following no link."""
    walk = os.walk(root)
    return sorted(Path(top, name) for top, folders, files in walk for name in folders + files)
