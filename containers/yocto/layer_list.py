"""The layers of the build folder, and what they offer."""

import json
import re
from pathlib import Path

from reports import write_report

STATE = Path("/work/layers.json")
# environment.sh appends this to bblayers.conf.
ADDITIONS = Path("/work/added-layers.conf")


def add_to_bblayers(layers: list[Path]) -> None:
    with ADDITIONS.open("a") as conf:
        conf.writelines(f'BBLAYERS:append = " {layer}"\n' for layer in layers)


def words_of(variable: str, layers: list[Path]) -> list[str]:
    """A layer.conf's plain values. BitBake could not read them while a layer is missing."""
    assignment = re.compile(rf"""^{variable}(?::append)?\s*\S*=\S?\s*["']([^"'$]*)["']""", re.M)
    texts = [(layer / "conf/layer.conf").read_text(errors="replace") for layer in layers]
    return [word for text in texts for value in assignment.findall(text) for word in value.split()]


def report_offer(layers: list[Path], targets: list[str]) -> None:
    def names(folder: str) -> list[str]:
        return sorted({file.stem for layer in layers for file in layer.glob(f"{folder}/*.conf")})

    STATE.write_text(json.dumps({"layers": layers, "targets": targets}, default=str))
    offer = {
        "targets": targets,
        "layers": sorted(layer.resolve().name for layer in layers),
        "collections": words_of("BBFILE_COLLECTIONS", layers),
        # The first is OE-core's. Its last word is the release, and any others are older ones.
        "release": next(
            (words[-1] for one in layers if (words := words_of("LAYERSERIES_CORENAMES", [one]))),
            None,
        ),
        "machines": names("conf/machine"),
        # OE-core keeps the defaults of every distro among the distros.
        "distros": [name for name in names("conf/distro") if name != "defaultsetup"],
    }
    write_report("checkout.json", offer)


def extend_offer(more: list[Path]) -> None:
    """Adds those of the layers that the build folder lacks."""
    state = json.loads(STATE.read_text())
    layers = [Path(layer) for layer in state["layers"]]
    present = {layer.resolve() for layer in layers}
    new = [layer for layer in more if layer.resolve() not in present]
    add_to_bblayers(new)
    report_offer(layers + new, state["targets"])
