"""Turns Debian's compiler into one that needs nothing but its SDK."""

import re

from layout import Layout
from request import Request
from trees import link

# Copies of the target's libraries, which the compiler would search before the sysroot.
TARGET_COPIES = re.compile(
    r".*-cross|libc6-dev|linux-libc-dev|lib(crypt|nsl|tirpc|gcc-\d+|stdc\+\+-\d+)-dev"
)
# These cannot be moved, or are no use without the rest of a system, and would hide the machine's.
MACHINES_OWN = re.compile(
    r"perl(-base|-modules-.*)?|libperl5.*|dpkg|debconf|gcc|g\+\+|cpp|binutils"
    r"|autoconf|automake|libtool"
)
NATIVE_COMPILER = re.compile(r"(gcc|g\+\+|cpp)-\d+|(gcc|g\+\+|cpp|binutils)(-\d+)?-HOST-linux-gnu")
PRINTERS = (
    "python import sys; sys.dont_write_bytecode = True;"
    " sys.path.insert(0, '{}/usr/share/gcc/python');"
    " import libstdcxx.v6; libstdcxx.v6.register_libstdcxx_printers(None)"
)


def is_left_out(request: Request, host_package: str) -> bool:
    """It stays in the lock, as apt wants it."""
    name = host_package.replace(request.host.replace("_", "-"), "HOST")
    return bool(
        TARGET_COPIES.fullmatch(name)
        or MACHINES_OWN.fullmatch(name)
        or (not request.is_native and NATIVE_COMPILER.fullmatch(name))
    )


def complete_toolchain(sdk: Layout) -> None:
    add_plain_names(sdk)
    borrow_runtime_from_sysroot(sdk)


def add_plain_names(sdk: Layout) -> None:
    triplet, version = sdk.request.target.triplet, sdk.request.gcc
    for program in sdk.programs.glob(f"{triplet}-*-{version}"):
        if "lto-dump" in program.name:
            program.unlink()  # A whole compiler's size, for debugging gcc.
        else:
            link(sdk.programs / program.name.removesuffix(f"-{version}"), program)
        # A native compiler's short names would hide the machine's own.
        (sdk.programs / program.name.removeprefix(f"{triplet}-")).unlink(missing_ok=True)
    # ar, nm and ranlib read the objects of -flto through this.
    plugin = next(sdk.host.glob(f"usr/lib*/gcc*/{triplet}/{version}/liblto_plugin.so"))
    link(sdk.host / "usr/lib/bfd-plugins" / plugin.name, plugin)
    link(sdk.programs / "pkg-config", sdk.programs / "pkgconf")
    link(sdk.programs / f"{triplet}-pkg-config", sdk.programs / "pkgconf")


def borrow_runtime_from_sysroot(sdk: Layout) -> None:
    """Links the places where the compiler looks for libgcc and libstdc++ into the sysroot."""
    triplet, version, native = sdk.request.target.triplet, sdk.request.gcc, sdk.request.is_native
    compiler_folder = sdk.host / "usr/lib" / ("gcc" if native else "gcc-cross") / triplet / version
    for path in (sdk.sysroot / "usr/lib/gcc" / triplet / version).iterdir():
        if not (compiler_folder / path.name).exists():
            link(compiler_folder / path.name, path)
    headers = sdk.sysroot / "usr/include/c++" / version
    link(sdk.host / "usr" / ("" if native else triplet) / "include/c++" / version, headers)
    link(headers / triplet, sdk.sysroot / "usr/include" / triplet / "c++" / version)
    if native:
        link(sdk.host / "usr/include" / triplet / "c++" / version, headers / triplet)
        # A native compiler would take these from the PATH.
        helpers = next(sdk.host.glob(f"usr/lib*/gcc/{triplet}/{version}/collect2")).parent
        for name in ("as", "ld", "ld.bfd", "ld.gold"):
            if (sdk.programs / f"{triplet}-{name}").exists():
                link(helpers / name, sdk.programs / f"{triplet}-{name}")


def default_arguments(sdk: Layout) -> dict[str, str]:
    """So that a program that is called without the environment script's flags is right too."""
    sysroot = f"$root/../{sdk.sysroot.name}"
    return {
        rf"{sdk.request.target.triplet}-(gcc|g\+\+|cpp)-\d+": f'--sysroot="{sysroot}"',
        "gdb-multiarch": f'-iex "set sysroot {sysroot}" -iex "{PRINTERS.format(sysroot)}"',
        # Or it would start the loader as its own second stage.
        r"clang(-\d+)?": '$(case ${1:-} in -cc1*) ;; *) echo -no-canonical-prefixes ;; esac)',
    }
