"""Points the host's further tools at the target, in an SDK that has them."""

import re
from pathlib import Path

from layout import Layout
from request import Request
from sysroot_paths import read, rewrite
from templates import FILES
from trees import link

FRAGMENTS = {
    "bison": "bison.sh",
    "clang": "clang.sh",
    "go": "go.sh",
    "rustc": "rust.sh",
    "swig*": "swig.sh",
}
# protoc looks beside itself for the standard types, which come with the library.
PROTOBUF_TYPES = "usr/include/google/protobuf"
PYTHON_HEADERS = re.compile(r"(lib)?python3(\.\d+|-all)?-dev")


def configure_tools(sdk: Layout) -> None:
    fragments = sdk.host / "environment-setup.d"
    for program, fragment in FRAGMENTS.items():
        if any(sdk.programs.glob(program)):
            sdk.render(fragment, fragments / fragment)
    rust = f"usr/lib/rustlib/{sdk.request.target.rust_target}"
    if (sdk.programs / "rustc").exists() and not sdk.request.is_native:
        link(sdk.host / rust, sdk.sysroot / rust)
    if (sdk.programs / "gdb-multiarch").exists():
        link(sdk.programs / f"{sdk.request.target.triplet}-gdb", sdk.programs / "gdb-multiarch")
        link(sdk.programs / "gdb", sdk.programs / "gdb-multiarch")
        (sdk.programs / ".gdb.elf").unlink(missing_ok=True)
    if (sdk.programs / "protoc").exists() and not (sdk.host / PROTOBUF_TYPES).exists():
        link(sdk.host / PROTOBUF_TYPES, sdk.sysroot / PROTOBUF_TYPES)
    if (sdk.programs / "meson").exists():
        (sdk.programs / "meson").rename(sdk.programs / ".meson")
        sdk.render("meson.sh", sdk.programs / "meson", executable=True)
    if (sdk.programs / "go").exists():
        runner = sdk.programs / f"go_linux_{sdk.request.target.go_arch}_exec"
        sdk.render("go-exec.sh", runner, executable=True)
    libraries = f"usr/lib/{sdk.request.host}-linux-gnu"
    if (sdk.programs / "bindgen").exists() and any((sdk.host / libraries).glob("libclang-[0-9]*")):
        export(sdk.programs / "bindgen", f"LIBCLANG_PATH=${{LIBCLANG_PATH:-$root/{libraries}}}")
    if (sdk.programs / "g-ir-scanner").exists():
        configure_introspection(sdk)
    sdk.render("pkg-config-native.sh", sdk.programs / "pkg-config-native", executable=True)
    configure_python(sdk)


def export(launcher: Path, assignment: str) -> None:
    launcher.write_text(launcher.read_text().replace("\nexec ", f'\nexport "{assignment}"\nexec '))


def configure_introspection(sdk: Layout) -> None:
    scanner = (sdk.programs / "g-ir-scanner").rename(sdk.programs / ".g-ir-scanner")
    # It would take its modules and data from the machine. filedir is its own folder.
    rewrite(scanner, re.sub(r"""(['"])/usr/""", r"filedir + \1/../", read(scanner)))
    for name in ("g-ir-scanner", "g-ir-compiler", "g-ir-ldd"):
        (sdk.programs / name).unlink(missing_ok=True)
        sdk.render("g-ir.sh", sdk.programs / name, executable=True)


def wants_python_headers(request: Request) -> bool:
    return any(PYTHON_HEADERS.fullmatch(name) for name in request.packages)


def configure_python(sdk: Layout) -> None:
    """One that came only with another tool stays off the PATH, as it lacks the user's modules."""
    plain, request = sdk.programs / "python3", sdk.request
    if not plain.exists():
        return
    if wants_python_headers(request):
        build_for_target(sdk, plain.resolve().name)
    elif not any(name.startswith("python3") for name in request.hostPackages):
        plain.unlink()


def build_for_target(sdk: Layout, python: str) -> None:
    """Build tools ask their own Python how to compile an extension, so it gives the target's."""
    name = "_sysconfigdata__{}.py"
    theirs = sdk.sysroot / "usr/lib" / python / name.format(sdk.request.target.triplet)
    ours = sdk.host / "usr/lib" / python / name.format(f"{sdk.request.host}-linux-gnu")
    if not theirs.exists():
        return
    ending = (FILES / "sysconfig-ending.py.in").read_text().replace("@SYSROOT@", sdk.sysroot.name)
    ours.resolve().write_text(theirs.read_text() + ending)
    if not (sdk.host / "usr/include" / python).exists():
        link(sdk.host / "usr/include" / python, sdk.sysroot / "usr/include" / python)
    # It names wheels. Every script of the SDK, such as pip3, starts with this launcher too.
    export(sdk.programs / python, f"_PYTHON_HOST_PLATFORM=linux-{sdk.request.target.yocto_arch}")
    # CMake asks these where the headers are. They work that out from their own place.
    for script in sorted(sdk.sysroot.glob(f"usr/bin/{sdk.request.target.triplet}-python*-config")):
        rewrite(script, read(script).replace('_prefix "$0"', '_prefix "$(readlink -f "$0")"'))
        link(sdk.programs / script.name, script)
