"""A project whose build folder is made by a line that is sourced, as its own guide has it."""

import json
import os
import shlex
import shutil
import subprocess
from abc import abstractmethod
from pathlib import Path

from git_commands import SCRIPTS
from layer_list import add_to_bblayers
from projects.init_line import source
from projects.project import WORK, Project, write_entrance
from reports import fail
from spec_layers import clone_by_url, layers_of

KEPT_CONF = WORK / "conf-as-set-up"
APPENDED_TO = ("local.conf", "bblayers.conf")


class SourcedProject(Project):
    @property
    @abstractmethod
    def top(self) -> Path:
        """Where the line is sourced."""

    @abstractmethod
    def clone_all(self) -> None:
        """Clones the project's own repositories."""

    def init_line(self) -> str:
        stock = f'. {shlex.quote(str(self.stock_script()))} "$BUILD_DIR"'
        return str(self.request["init"] or stock)

    def check_out(self) -> None:
        self.clone_all()
        clone_by_url(self.request["layers"], self.repositories)

    def set_up(self) -> list[Path]:
        is_layer = (self.top / "conf/layer.conf").exists()
        build_dir = os.path.relpath(WORK / "build", self.top) if is_layer else "build"
        variables = {"BUILD_DIR": build_dir, **self.request["environment"]}
        changed = source(self.init_line(), self.top, variables)
        environment = {**os.environ, **changed}
        build = Path(environment.get("BUILDDIR") or environment["PWD"])
        bitbake = shutil.which("bitbake", path=environment["PATH"])
        if not bitbake:
            fail("init failed: it did not put bitbake on the PATH")
        if not (build / "conf/bblayers.conf").is_file():
            fail(f"init failed: it left no conf/bblayers.conf in {build}")

        keep_conf(build)
        write_entrance(entrance(build, changed))
        layers = read_bblayers(build, Path(bitbake), environment)
        self.repositories.require_layers(layers)
        present = {layer.resolve() for layer in layers}
        if self.request["extensible"] and not present.isdisjoint(build.resolve().parents):
            # BitBake would copy the layer into itself until the disk is full.
            fail(
                f"init failed: its build folder, {build}, lies within a layer, and an extensible"
                ' SDK copies each layer whole. Give it "$BUILD_DIR" as the folder'
            )
        added = [layer for layer in layers_of(self.request["layers"]) if layer not in present]
        add_to_bblayers(added)
        return layers + added

    def stock_script(self) -> Path:
        folders = sorted(self.repositories.folders.values(), key=lambda path: len(path.parts))
        scripts = [folder / "oe-init-build-env" for folder in (self.top, *folders)]
        found = next((script for script in scripts if script.is_file()), None)
        return found or fail("init failed: no repository has oe-init-build-env")


def keep_conf(build: Path) -> None:
    """Each step appends to these files, so each has to start from what the project wrote."""
    KEPT_CONF.mkdir()
    for name in APPENDED_TO:
        file = build / "conf" / name
        (KEPT_CONF / name).write_bytes(file.read_bytes() if file.exists() else b"")


def entrance(build: Path, variables: dict[str, str]) -> str:
    """Replays what init did to its shell. Sourced again, many scripts act otherwise, or ask."""
    exports = [f"export {name}={shlex.quote(value)}" for name, value in variables.items()]
    restore = f"cp --remove-destination {KEPT_CONF}/* conf/"
    return "\n".join([*exports, f"cd {shlex.quote(str(build))}", restore, 'exec bash -c "$1"'])


def read_bblayers(build: Path, bitbake: Path, environment: dict[str, str]) -> list[Path]:
    library = str(bitbake.resolve().parent.parent / "lib")
    result = subprocess.run(
        [SCRIPTS / "projects/read-bblayers"],
        cwd=build,
        env={**environment, "PYTHONPATH": library},
        stdout=subprocess.PIPE,
        text=True,
    )
    if result.returncode != 0:
        fail("init failed: BitBake cannot read the conf/bblayers.conf that it left")
    return [Path(layer) for layer in json.loads(result.stdout.splitlines()[-1])]
