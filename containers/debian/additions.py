"""Lays out only what an SDK adds to its base, where that gives what a whole build would."""

import os
import shutil
from pathlib import Path

import alternatives
import sysroot_paths
import trees
from layout import Layout
from notes import Notes, paths_in
from request import Deb


def obstacle_to(added: dict[Deb, Path], traits: list[list[str]], base: Notes) -> str | None:
    """As far as that can be told before unpacking."""
    if traits != base.traits or any(deb.side == "host" for deb in added):
        return "it needs other tools for the host"
    for deb, file in added.items():
        if b"update-alternatives" in alternatives.postinst_of(file):
            return f"{deb.name} offers alternatives"
    return None


def fit_to_base(sdk: Layout, base: Notes, own: Notes) -> str | None:
    """Mends the unpacked additions, and notes them. Gives the obstacle, if there is one."""

    def named(path: Path) -> str:
        return os.path.relpath(path, sdk.tree)

    def exists(path: Path) -> bool:
        return path.exists() or named(path.resolve()) in base.is_folder

    lent = {sdk.tree / path for path in base.lent}
    shutil.rmtree(sdk.host)
    own.awaited = sorted(map(named, sysroot_paths.mend(sdk, lent, exists)))
    if sdk.host.exists():
        return "it needs other tools for the host"
    for name in trees.MERGED_INTO_USR:
        (sdk.sysroot / name).unlink()
    own.is_folder = paths_in(sdk.tree, sdk.sysroot)
    # The host's compiler has a link to each of the files there.
    runtime = named(sdk.sysroot / "usr/lib/gcc") + "/"
    awaited = set(base.awaited)
    for path, is_folder in own.is_folder.items():
        if is_folder and base.is_folder.get(path):
            continue
        if path in base.is_folder or path in awaited or path.startswith(runtime):
            return f"{path.removeprefix(named(sdk.sysroot))} bears on the base's own files"
    return None
