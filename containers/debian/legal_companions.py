"""The copyright files and the source packages that can be published beside an SDK."""

import re
import subprocess
import sys
from contextlib import chdir
from email.message import Message
from pathlib import Path
from typing import Any

from apt_root import AptRoot
from controls import Source, built_from
from layout import Layout
from request import OUT, Deb, Request
from sources import remote_sources

SOURCES = Path("/work/sources")
TAR = ["tar", "--create", "--auto-compress", "--sort=name", "--owner=0", "--group=0"]


def fetch_sources(request: Request, controls: list[Message]) -> None:
    """A cross compiler's own source is a few scripts, and Built-Using names the rest."""
    wanted = {built_from(control) for control in controls}
    for control in controls:
        used = re.findall(r"([^\s,]+) *\(= *([^)]+)\)", str(control.get("Built-Using", "")))
        wanted.update(Source(*one) for one in used)
    lines = [line.replace("deb ", "deb-src ", 1) for line in remote_sources(request)]
    apt = AptRoot(request.machine, lines)
    apt.update()
    SOURCES.mkdir(exist_ok=True)
    names = [f"{name}={version}" for name, version in sorted(wanted)]
    print(f"Downloading {len(names)} source packages", flush=True)
    with chdir(SOURCES):
        result = apt.run("apt-get", "source", "--download-only", "--only-source", "--", *names)
    if result.returncode != 0:
        sys.exit(result.stdout)


def write_sources(name: str) -> None:
    (OUT / "sources").mkdir()
    archive = f"--file={OUT}/sources/{name}.sources.tar"
    subprocess.run([*TAR, archive, "-C", SOURCES.parent, SOURCES.name], check=True)


def write_licenses(sdk: Layout, name: str, debs: list[Deb], facts: dict[str, Any]) -> None:
    folder = OUT / "licenses"
    folder.mkdir()
    declared = {deb: facts[f"{deb.side}/{deb.name}"]["license"] or "NOASSERTION" for deb in debs}
    lines = {f"{deb.name}\t{deb.version}\t{declared[deb]}\n" for deb in debs}
    (folder / f"{name}.licenses.manifest").write_text("".join(sorted(lines)))
    docs = [str(one.relative_to(sdk.tree)) for one in sdk.tree.glob("sysroots/*/usr/share/doc")]
    # Copyright files only point to the texts of the common licences.
    common = ["-C", "/usr/share", "common-licenses"]
    archive = f"--file={folder}/{name}.licenses.tar.xz"
    subprocess.run([*TAR, archive, "-C", sdk.tree, *sorted(docs), *common], check=True)
