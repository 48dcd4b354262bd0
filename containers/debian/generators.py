"""The programs that a library's users run while they build, such as moc and protoc."""

import re
from collections.abc import Iterable
from email.message import Message

from controls import names_in

# Debian marks a package "Multi-Arch: foreign" if that of any architecture will do in its place.
NAMED_AS_TOOLS = re.compile(r".*-(bin|tools|devtools|compiler)|linux-kbuild-.*")
FOR_DEVELOPMENT = re.compile(r".*-dev(-bin|-tools)?|qmake6|qt5-qmake|linux-headers-.*")
IN_EVERY_SDK = ("libc-dev-bin", "pkgconf-bin")


def generators_for(target: Iterable[Message], listed: dict[str, list[str]]) -> dict[str, str]:
    """Each host package, with the target package whose version it should have."""
    controls = {str(control["Package"]): control for control in target}
    needed = {
        name
        for package, control in controls.items()
        if FOR_DEVELOPMENT.fullmatch(package)
        for name in names_in(control, "Depends")
    }
    found = {name: name for name in needed & controls.keys() if is_tool(controls[name])}
    for library in sorted(listed.keys() & controls.keys()):
        found.update(dict.fromkeys(listed[library], library))
    return dict(sorted(found.items()))


def is_tool(control: Message) -> bool:
    return (
        control["Multi-Arch"] == "foreign"
        and control["Architecture"] != "all"
        and control["Package"] not in IN_EVERY_SDK
        and bool(NAMED_AS_TOOLS.fullmatch(control["Package"]))
    )
