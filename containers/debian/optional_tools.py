"""Points the host's further tools at the target, in an SDK that has them."""

import re

from layout import Layout
from request import Request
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
    sdk.render("pkg-config-native.sh", sdk.programs / "pkg-config-native", executable=True)
    configure_python(sdk)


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
    platform = f"export _PYTHON_HOST_PLATFORM=linux-{sdk.request.target.yocto_arch}"
    launcher = sdk.programs / python
    launcher.write_text(launcher.read_text().replace("\nexec ", f"\n{platform}\nexec "))
