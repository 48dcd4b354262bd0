"""Packages unpacked into a folder that can be moved anywhere."""

import os
import shutil
import subprocess
from pathlib import Path

MERGED_INTO_USR = ("bin", "sbin", "lib", "lib64")
LEFT_OUT = ("usr/share/man", "usr/share/info", "usr/share/locale", "usr/share/lintian")


def create_root(root: Path) -> None:
    """Debian 12's packages use both /lib and /usr/lib; Debian 13's count on their being one."""
    for name in MERGED_INTO_USR:
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def unpack(deb: Path, root: Path) -> None:
    """Maintainer scripts do not run: they are for another machine."""
    with subprocess.Popen(["dpkg-deb", "--fsys-tarfile", deb], stdout=subprocess.PIPE) as archive:
        tar = ["tar", "--extract", "--keep-directory-symlink", "--no-same-permissions"]
        subprocess.run([*tar, "--directory", str(root)], stdin=archive.stdout, check=True)
    if archive.returncode != 0:
        raise subprocess.CalledProcessError(archive.returncode, archive.args)


def link(path: Path, target: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.symlink_to(os.path.relpath(target, path.parent))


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
