"""Makes the host's packages run from wherever the SDK is installed."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from templates import render
from trees import entries, inside, is_plain_file

PT_INTERP = 3
LOADER_BESIDE = ".loader"
PYTHON_SCRIPT = re.compile(rb"#! ?/usr/bin/(?:env )?python3[.\d]*(?: -\w+)?\s*\n")
# Both a shell command and a Python string.
PYTHON_START = """#!/bin/sh
'''exec' "$(dirname "$(readlink -f "$0")")/{python}" "$0" "$@"
' '''
"""


def relocate(host: Path, libraries: Path, arguments: dict[str, str]) -> None:
    """`arguments` go before the user's. Their keys are patterns for a program's name."""
    files = entries(host, is_plain_file)
    programs = [path for path in files if ".so" not in path.name and needs_loader(path)]
    shared = [path for path in files if ".so" in path.name]
    folders = [libraries, host / "usr/lib", *private_folders(host, programs + shared)]
    loader = next(libraries.glob("ld-linux-*.so.*"))
    for program in programs:
        fitting = (added for name, added in arguments.items() if re.fullmatch(name, program.name))
        wrap(program, host, loader, folders, next(fitting, ""))
    python = next(iter(sorted(host.glob("usr/bin/python3.[0-9][0-9]"))), None)
    for path in files:
        if path.suffix == ".pc":
            relocate_pkg_config(path, host)
        elif python and os.access(path, os.X_OK):
            start_with(python, path)


def wrap(program: Path, host: Path, loader: Path, folders: list[Path], arguments: str) -> None:
    """An ELF file names its loader by an absolute path, so a script starts each with ours."""
    program.rename(program.with_name(f".{program.name}.elf"))
    # A program that asks the kernel where it lies is told the loader's folder.
    if not program.with_name(LOADER_BESIDE).exists():
        shutil.copy(loader, program.with_name(LOADER_BESIDE))
    render(
        "program.sh",
        program,
        ROOT=os.path.relpath(host, program.parent),
        LIBRARIES=":".join(f"$root/{folder.relative_to(host)}" for folder in folders),
        LOADER=LOADER_BESIDE,
        NAME=program.name,
        ARGUMENTS=f" {arguments}" if arguments else "",
    )
    program.chmod(0o755)


def private_folders(host: Path, files: list[Path]) -> list[Path]:
    """Those that a file's run path names by an absolute path, which would be the machine's."""
    listing = subprocess.run(
        ["xargs", "--null", "readelf", "--dynamic"],
        input=b"\0".join(map(bytes, files)),
        capture_output=True,
    ).stdout
    paths = re.findall(r"Library r(?:un)?path: \[(.*)]", os.fsdecode(listing))
    named = {inside(host, one) for path in paths for one in path.split(":") if one[:1] == "/"}
    return sorted(folder for folder in named if folder.is_dir())


def start_with(python: Path, script: Path) -> None:
    """The machine's Python would not find the SDK's modules."""
    with script.open("rb") as content:
        shebang = PYTHON_SCRIPT.match(content.read(80))
    # A second string may not come before such an import.
    if shebang and b"from __future__" not in (text := script.read_bytes()):
        start = PYTHON_START.format(python=os.path.relpath(python, script.parent))
        script.write_bytes(start.encode() + text[shebang.end():])


def relocate_pkg_config(file: Path, host: Path) -> None:
    here = b"${pcfiledir}/" + os.path.relpath(host, file.parent).encode()
    file.write_bytes(re.sub(rb"(=|-[IL])(?=/(usr|lib)\b)", rb"\1" + here, file.read_bytes()))


def needs_loader(path: Path) -> bool:
    with path.open("rb") as content:
        start = content.read(4096)
    if start[:6] != b"\x7fELF\x02\x01":  # Both hosts are 64-bit and little-endian.
        return False

    def field(offset: int, size: int) -> int:
        return int.from_bytes(start[offset:offset + size], "little")

    table, entry_size, count = field(32, 8), field(54, 2), field(56, 2)
    return any(field(table + index * entry_size, 4) == PT_INTERP for index in range(count))
