"""A package's control fields, as apt and dpkg-deb print them."""

import re
import subprocess
from email import message_from_string
from email.message import Message
from pathlib import Path
from typing import NamedTuple

Runs = list[tuple[list[int], int]]


class Source(NamedTuple):
    name: str
    version: str


def control_text(deb: Path) -> str:
    return subprocess.check_output(["dpkg-deb", "--field", deb], text=True, errors="replace")


def control_of(deb: Path) -> Message:
    return message_from_string(control_text(deb))


def names_in(control: Message, *fields: str) -> list[str]:
    listed = ",".join(str(control.get(field, "")) for field in fields)
    return re.findall(r"(?:^|[,|])\s*([^\s,|(:]+)", listed)


def source_of(control: Message) -> str:
    """As a package URL's `upstream` has it: with a version only if that is not the package's."""
    return re.sub(r" *\((.*)\)", r"@\1", str(control.get("Source", control["Package"])))


def built_from(control: Message) -> Source:
    name, _, version = source_of(control).partition("@")
    return Source(name, version or control["Version"])


def rebuild_of(version: str) -> str:
    """The suffix of a binNMU, such as +b1."""
    return "".join(re.findall(r"\+b\d+$", version))


def version_order(version: str) -> tuple[int, Runs, Runs]:
    """Sorts as dpkg does. To ask dpkg would take seconds for a package's whole history."""

    def weight(char: str) -> int:
        return -1 if char == "~" else ord(char) + (0 if char.isalpha() else 256)

    def runs(part: str) -> Runs:
        found = re.findall(r"(\D*)(\d*)", part)
        return [([*map(weight, text), 0], int(digits or 0)) for text, digits in found]

    epoch, upstream, revision = re.findall(r"(?s)(?:(\d+):)?(.*?)(?:-([^-]*))?$", version)[0]
    return int(epoch or 0), runs(upstream), runs(revision or "0")


def upstream_version(version: str) -> str:
    return re.sub(r"^\d+:|-[^-]*$", "", version)
