"""A bitbake-setup configuration.

bitbake-setup itself comes with BitBake 2.16 and later, and a configuration can name any release.
So this runs what it would run: oe-setup-build or oe-init-build-env, then bitbake-config-build.
"""

import json
import shlex
from pathlib import Path

from projects.project import WORK
from projects.setup_file import SetupFile, Source
from projects.sourced_project import SourcedProject
from repositories import Json

BUILD = WORK / "build"


class SetupProject(SourcedProject):
    @property
    def top(self) -> Path:
        return WORK / "layers"

    def clone_all(self) -> None:
        self.clone_own()
        file, _, _ = self.choose()
        for source in sorted(file.sources, key=lambda source: Path(source.path).parts):
            self.clone_source(source)

    def clone_source(self, source: Source) -> None:
        """Several remotes hold the same repository. Only the last decides in bitbake-setup."""
        name = self.repositories.free_name(source.name)
        self.repositories.clone(name, source.urls[-1], source.revision, self.top / source.path)

    def choose(self) -> tuple[SetupFile, Json, list[str]]:
        file = SetupFile(self.own_file(self.source["file"]))
        configuration = file.configuration(self.source.get("configuration"))
        fields = [name.lower() for name in self.request["environment"]]
        asked = self.source.get("fragments", [])
        return file, configuration, file.fragments(configuration, asked, fields)

    def init_line(self) -> str:
        _, configuration, fragments = self.choose()
        script = self.stock_script()
        # With a fragment for either, BitBake refuses the variable. spec.conf sets them later.
        commands = [["unset", "MACHINE", "DISTRO"]]
        if passed := configuration.get("bb-env-passthrough-additions"):
            commands.append(["export", f"BB_ENV_PASSTHROUGH_ADDITIONS={' '.join(passed)}"])
        if configuration.get("bb-layers"):
            self.write_conf(configuration)
        if template := configuration.get("oe-template"):
            tool = str(script.parent / "scripts/oe-setup-build")
            options = ["setup", "-c", template, "-b", str(BUILD), "--no-shell"]
            commands.append([tool, "--layerlist", str(self.write_layer_list()), *options])
        commands.append([".", str(script), str(BUILD)])
        if fragments:
            commands.append(["bitbake-config-build", "enable-fragment", *fragments])
        return " && ".join(map(shlex.join, commands))

    def write_conf(self, configuration: Json) -> None:
        beside = self.own_file(self.source["file"]).parent
        layers = [self.top / layer for layer in configuration["bb-layers"]]
        layers += [beside / layer for layer in configuration.get("bb-layers-file-relative", [])]
        self.repositories.require_layers(layers)
        conf = BUILD / "conf"
        conf.mkdir(parents=True)
        listed = " ".join(str(layer.resolve()) for layer in layers)
        (conf / "bblayers.conf").write_text(f'BBLAYERS ?= "{listed}"\n')
        # Or oe-init-build-env would copy OE-core's samples.
        for name in ("local.conf", "templateconf.cfg", "conf-summary.txt", "conf-notes.txt"):
            (conf / name).touch()

    def write_layer_list(self) -> Path:
        """Where oe-setup-build looks for templates."""
        found = [str(file.parent.parent) for file in self.top.glob("**/conf/layer.conf")]
        listing = self.top / ".oe-layers.json"
        listing.write_text(json.dumps({"version": "1.0", "layers": sorted(found)}))
        return listing
