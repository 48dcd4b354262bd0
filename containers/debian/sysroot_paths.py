"""Mends what in the target's packages supposes that they are installed on the build machine."""

import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from host_programs import relocate_pkg_config
from layout import Layout
from trees import entries, inside, link

ABSOLUTE_PATH = re.compile(
    r'(?<=[";( :])(-[IL])?(/usr(?=["\s);])|/(?:usr/)?(?:lib|include|share|bin)\b[^"\s;)$>]*)'
)
LINKS = re.compile(r"^(Libs|Requires): *\S", re.M)
KERNEL_INCLUDE = re.compile(r"^include /usr/src/", re.M)


def lend_programs(sdk: Layout, paths: Iterable[str]) -> set[Path]:
    """CMake packages and pkg-config variables name a generator by its place in the sysroot."""
    lent = set()
    for path in paths:
        program = inside(sdk.host, path)
        if program.is_file() and os.access(program, os.X_OK) and ".so" not in program.name:
            if f"/{sdk.request.host}-linux-gnu/" not in path:
                link(inside(sdk.sysroot, path), program)
                lent.add(inside(sdk.sysroot, path))
    return lent


def mend(sdk: Layout, lent: set[Path], exists: Callable[[Path], bool] = Path.exists) -> set[Path]:
    """Gives the absent paths that CMake files name."""
    share_tool_modules(sdk.sysroot, sdk.host, lent)
    absent = reroot_cmake_files(sdk.sysroot, lent, exists)
    reroot_qt(sdk)
    reroot_kernel_headers(sdk.sysroot)
    return absent


def share_tool_modules(sysroot: Path, host: Path, lent: set[Path]) -> None:
    """A generator's pkg-config file comes with the library, and native look-ups need it too."""
    for module in sorted(sysroot.glob("usr/lib/*/pkgconfig/*.pc")):
        text, copy = read(module), host / "usr/share/pkgconfig" / module.name
        is_tool = any(f"/{program.name}\n" in text for program in lent)
        if is_tool and not LINKS.search(text) and not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(module.read_bytes())
            relocate_pkg_config(copy, host)


def reroot_cmake_files(
    sysroot: Path, lent: set[Path], exists: Callable[[Path], bool] = Path.exists
) -> set[Path]:
    """CMake leaves the absolute paths in a package's files as they are. Gives the absent ones."""
    absent = set()

    def rerooted(found: "re.Match[str]") -> str:
        path = inside(sysroot, found[2])
        # Any other program there is for the target, and the machine may have its own.
        if path in lent or ("/bin" not in found[2] and exists(path)):
            return f"{found[1] or ''}${{CMAKE_SYSROOT}}{found[2]}"
        absent.add(path)
        return found[0]

    for file in entries(sysroot, lambda entry: entry.name.endswith(".cmake")):
        if not file.is_symlink() and "/cmake-" not in str(file):
            rewrite(file, ABSOLUTE_PATH.sub(rerooted, read(file)))
    return absent


def reroot_qt(sdk: Layout) -> None:
    """Debian has scripts that start the host's qmake and qtpaths with the target's folders."""
    prefix = f"{sdk.request.target.triplet}-"
    for script in sorted(sdk.sysroot.glob(f"usr/bin/{prefix}q[mt]*")):
        first, _, rest = read(script).partition("\n")
        if first == "#!/bin/sh":
            rest = re.sub(r"(?<=[ =])/usr/", '"$usr"/', rest)
            # Our $CC has more than one word.
            rest = re.sub(r"QMAKE_\w+=\$\{.*}", r'"\g<0>"', rest)
            rewrite(script, f'{first}\nusr=$(dirname "$(readlink -f "$0")")/..\n{rest}')
            link(sdk.programs / script.name.removeprefix(prefix), script)
    for conf in sdk.sysroot.glob("usr/lib/*/qt[56]/qt*.conf"):
        text = read(conf).replace("Prefix=/usr\n", "Prefix=../../..\nHostPrefix=../../..\n")
        # Debian 12 does not say where the host's moc is, and qmake's default is wrong for Debian.
        if "HostLibraryExecutables=" not in text:
            text = re.sub(r"(?m)^LibraryExecutables=.*\n", r"\g<0>Host\g<0>", text)
        rewrite(conf, text)


def reroot_kernel_headers(sysroot: Path) -> None:
    for file in sysroot.glob("usr/src/linux-headers-*/Makefile"):
        beside = "include $(dir $(realpath $(lastword $(MAKEFILE_LIST))))../"
        rewrite(file, KERNEL_INCLUDE.sub(beside, read(file)))


def read(file: Path) -> str:
    return os.fsdecode(file.read_bytes())


def rewrite(file: Path, text: str) -> None:
    if text != read(file):
        file.write_bytes(os.fsencode(text))
