"""Gathers what can be published beside an SDK. Each collector fills a folder of its own."""

import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from reports import fail

Variables = Callable[[str], str]


def collect_image(variable: Variables, _stem: str, folder: Path) -> None:
    stem = Path(variable("DEPLOY_DIR_IMAGE"), variable("IMAGE_LINK_NAME"))
    files = [Path(f"{stem}.{suffix}") for suffix in variable("IMAGE_FSTYPES").split()]
    if not any(file.is_file() for file in files):
        fail(f"BitBake succeeded but wrote none of {', '.join(file.name for file in files)}")
    for file in (*files, Path(f"{stem}.manifest")):
        if file.is_file():
            shutil.copyfile(file, folder / file.name)
        else:
            print(f"WARNING: There is no {file.name} to publish.")


def collect_licenses(variable: Variables, stem: str, folder: Path) -> None:
    texts = Path(variable("LICENSE_DIRECTORY"))
    lines = set()
    for record in texts.rglob("recipeinfo"):
        fields = dict(line.split(": ", 1) for line in record.read_text().splitlines())
        lines.add(f"{record.parent.name}\t{fields['PV']}\t{fields['LICENSE']}\n")
    (folder / f"{stem}.licenses.manifest").write_text("".join(sorted(lines)))
    pack(texts, folder / f"{stem}.licenses.tar.xz")


def collect_sources(variable: Variables, stem: str, folder: Path) -> None:
    # Not compressed: it is made of archives.
    pack(Path(variable("DEPLOY_DIR_SRC")), folder / f"{stem}.sources.tar")


def pack(tree: Path, archive: Path) -> None:
    if not tree.is_dir():
        fail(f"BitBake succeeded but did not write {tree}")
    options = ["--create", "--auto-compress", "--sort=name", "--owner=0", "--group=0"]
    subprocess.run(["tar", *options, f"--file={archive}", "-C", tree.parent, tree.name], check=True)


COLLECTORS = {"image": collect_image, "licenses": collect_licenses, "sources": collect_sources}
