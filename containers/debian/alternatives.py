"""Makes the links that update-alternatives would make, such as libblas.so."""

import os
import subprocess
import tarfile
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from templates import FILES
from trees import inside, link

SECONDS = 20


@dataclass(frozen=True)
class Alternative:
    """Its links are (name, link, target); the first is the master, and the rest follow it."""

    priority: int
    links: list[tuple[str, str, str]]


def postinst_of(deb: Path) -> bytes:
    archive = subprocess.check_output(["dpkg-deb", "--ctrl-tarfile", deb])
    with tarfile.open(fileobj=BytesIO(archive)) as control:
        script = control.extractfile("./postinst") if "./postinst" in control.getnames() else None
        return script.read() if script else b""


def offered_by(postinst: bytes, root: Path, architecture: str) -> list[Alternative]:
    """Many scripts work their arguments out, so reading them is not enough."""
    if b"update-alternatives" not in postinst:
        return []
    try:
        calls = subprocess.run(
            ["bash", FILES / "record-alternatives.sh", root],
            input=postinst,
            env={"DPKG_MAINTSCRIPT_ARCH": architecture, "PATH": os.defpath},
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            timeout=SECONDS,
        ).stdout
    except subprocess.TimeoutExpired as late:
        calls = late.stdout or b""
    parsed = (parse(line.split("\0")) for line in os.fsdecode(calls).splitlines())
    return [alternative for alternative in parsed if alternative]


def parse(arguments: list[str]) -> Alternative | None:
    starts = [at for at, word in enumerate(arguments) if word in ("--install", "--slave")]
    if "--install" not in arguments or any(len(arguments) <= at + 3 for at in starts):
        return None
    priority = arguments[arguments.index("--install") + 4:][:1]
    if not priority or not priority[0].lstrip("-").isdigit():
        return None
    links = [(arguments[at + 2], arguments[at + 1], arguments[at + 3]) for at in starts]
    return Alternative(int(priority[0]), links)


def make_links(root: Path, offers: list[Alternative]) -> None:
    """The highest priority wins, and among equals the first package by name."""
    chosen: dict[str, Alternative] = {}
    for offer in sorted(offers, key=lambda offer: -offer.priority):
        name, _, target = offer.links[0]
        if inside(root, target).exists():
            chosen.setdefault(name, offer)
    for offer in chosen.values():
        for name, path, target in offer.links:
            place = inside(root, path)
            if inside(root, target).exists() and (place.is_symlink() or not place.exists()):
                link(place, inside(root, target))
                # Some packages' own links lead here.
                link(inside(root, f"/etc/alternatives/{name}"), inside(root, target))
