"""A package's control fields, as apt and dpkg-deb print them."""

import re
import subprocess
from email import message_from_string
from email.message import Message
from pathlib import Path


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


def upstream_version(version: str) -> str:
    return re.sub(r"^\d+:|-[^-]*$", "", version)
