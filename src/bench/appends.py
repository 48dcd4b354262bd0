"""A made-up layer that adds lines to one recipe's do_install."""

import os
from pathlib import Path

from harness import succeed
from service import Json

URL = "https://bench.invalid/"
# It names no release series, so that BitBake takes it in every release, with a warning.
LAYER_CONF = """
BBFILES += "${LAYERDIR}/*.bbappend"
BBFILE_COLLECTIONS += "bench"
BBFILE_PATTERN_bench = "^${LAYERDIR}/"
"""


def with_appended(spec: Json, recipe: str, lines: str, folder: Path) -> Json:
    """The spec with that layer, which lies in a folder that `offer` has been given."""
    layer = folder / "meta-bench.git"
    (layer / "conf").mkdir(parents=True)
    (layer / "conf/layer.conf").write_text(LAYER_CONF)
    (layer / f"{recipe}_%.bbappend").write_text(f"do_install:append() {{\n{lines}\n}}\n")
    commit = ("-c", "user.name=bench", "-c", "user.email=bench@bench.invalid", "commit", "-mBench")
    for command in (("init",), ("add", "."), commit):
        succeed("git", *command, folder=layer)
    return {**spec, "layers": [*spec.get("layers", []), {"url": URL + layer.name}]}


def offer(folder: Path) -> Path:
    """Makes the folder a git mirror of every service and bare build that starts from now on."""
    folder.mkdir()
    mirrors = os.environ.get("SDK_FACTORY_GIT_MIRRORS", "").split(",")
    others = [pair for pair in mirrors if pair and not pair.startswith(URL)]
    os.environ["SDK_FACTORY_GIT_MIRRORS"] = ",".join([*others, f"{URL}={folder}"])
    return folder
