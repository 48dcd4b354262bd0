"""Turns Debian's cross compiler into one that needs nothing but its SDK."""

import os
import re
from pathlib import Path

from request import Request
from templates import render
from trees import entries, link

COMPILER_DRIVER = re.compile(r".*-(gcc|g\+\+|cpp)-\d+")
PT_INTERP = 3


def is_cross_library(package: str) -> bool:
    """Copies of the target's libraries, which the compiler would search before the sysroot."""
    return package.endswith("-cross")


def complete_toolchain(request: Request, host: Path, sysroot: Path) -> None:
    add_plain_names(request, host)
    borrow_runtime_from_sysroot(request, host, sysroot)
    wrap_programs(request, host, sysroot)


def add_plain_names(request: Request, host: Path) -> None:
    programs = host / "usr/bin"
    for program in programs.glob(f"{request.target.triplet}-*-{request.gcc}"):
        if "lto-dump" in program.name:
            program.unlink()  # A whole compiler's size, for debugging gcc.
        else:
            link(programs / program.name.removesuffix(f"-{request.gcc}"), program)
    link(programs / "pkg-config", programs / "pkgconf")


def borrow_runtime_from_sysroot(request: Request, host: Path, sysroot: Path) -> None:
    """Links the places where the compiler looks for libgcc and libstdc++ into the sysroot."""
    triplet, version = request.target.triplet, request.gcc
    compiler_folder = host / "usr/lib/gcc-cross" / triplet / version
    for path in (sysroot / "usr/lib/gcc" / triplet / version).iterdir():
        if not (compiler_folder / path.name).exists():
            link(compiler_folder / path.name, path)
    headers = sysroot / "usr/include/c++" / version
    link(host / "usr" / triplet / "include/c++" / version, headers)
    link(headers / triplet, sysroot / "usr/include" / triplet / "c++" / version)


def wrap_programs(request: Request, host: Path, sysroot: Path) -> None:
    """An ELF file names its loader by an absolute path, so a script starts each with ours."""
    libraries = host / "usr/lib" / f"{request.host}-linux-gnu"
    loader = next(libraries.glob("ld-linux-*.so.*"))
    for program in entries(host):
        if ".so" in program.name or not needs_loader(program):
            continue
        program.rename(program.with_name(f".{program.name}.elf"))
        default_sysroot = f' --sysroot="$here/{os.path.relpath(sysroot, program.parent)}"'
        render(
            "program.sh",
            program,
            LIBRARIES=os.path.relpath(libraries, program.parent),
            LOADER=loader.name,
            NAME=program.name,
            ARGUMENTS=default_sysroot if COMPILER_DRIVER.fullmatch(program.name) else "",
        )
        program.chmod(0o755)


def needs_loader(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as content:
        start = content.read(4096)
    if start[:6] != b"\x7fELF\x02\x01":  # Both hosts are 64-bit and little-endian.
        return False

    def field(offset: int, size: int) -> int:
        return int.from_bytes(start[offset:offset + size], "little")

    table, entry_size, count = field(32, 8), field(54, 2), field(56, 2)
    return any(field(table + index * entry_size, 4) == PT_INTERP for index in range(count))
