"""A kas project, or a template, which is a kas project of one file."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

from git_commands import SCRIPTS
from projects.kas_config import KasConfig
from projects.project import WORK, Project, write_entrance
from reports import fail
from repositories import Json
from spec_layers import clone_by_url, folder_of

FOLDERS = {"KAS_WORK_DIR": "/work/layers", "KAS_BUILD_DIR": "/work/build"}
MISSING_COMMIT = re.compile(r'Command "git .*? ([0-9a-f]{40,64})\S*.*" failed')


class KasProject(Project):
    runs_scripts = False
    config: KasConfig

    def check_out(self) -> None:
        os.environ.update(FOLDERS, PYTHONPATH=str(SCRIPTS / "for-kas"))
        (WORK / "layers").mkdir()
        root, files = self.own_files()
        # kas takes several files only from one repository.
        last = root / f".sdk-factory-{os.urandom(4).hex()}.json"
        last.write_text(json.dumps(self.additions()))
        files.append(last)

        print("Checking out with kas", flush=True)
        if self.request["project"]:
            # To a transport that git does not have, so that a refused host is never contacted.
            os.environ["KAS_PREMIRRORS"] = f"{self.request['refusedUrls']} not-allowed::"
            refuse_isar(files)
        clone_by_url(self.request["layers"], self.repositories)
        self.config = KasConfig(json.loads(kas("dump", files, "--format", "json")), root)
        entries = self.config.lock_entries()
        for name, entry in entries.items():
            self.repositories.adopt(name, self.config.folder(name), entry)
            self.repositories.clone_submodules(name, holding=self.config.layers())
        if any(entry["patches"] for entry in entries.values()):
            kas("checkout", files, "--skip", "setup_environ", "--skip", "write_bbconfig")
        last.unlink()

    def set_up(self) -> list[Path]:
        self.repositories.require_layers(self.config.layers())
        (WORK / "kas.json").write_text(json.dumps(self.config.flattened()))
        variables = " ".join(f"{name}={value}" for name, value in FOLDERS.items())
        # Unlike `kas build`, `kas shell` passes output through untouched. It writes conf/ anew.
        write_entrance(
            f"export {variables} SHELL=/bin/bash\n"
            'exec kas --log-level error shell /work/kas.json --command "$1"'
        )
        return self.config.layers()

    def targets(self) -> list[str]:
        return self.config.targets()

    def own_files(self) -> tuple[Path, list[Path]]:
        if not self.request["project"]:
            root = WORK / "project"
            root.mkdir()
            (root / "template.json").write_text(json.dumps(self.request["template"]))
            return root, [root / "template.json"]
        root = self.clone_own()
        self.repositories.try_submodules(self.source["name"])
        return root, [self.own_file(path) for path in self.source["files"]]

    def additions(self) -> Json:
        """The kas file that goes last: the spec's layers, and the pins."""
        bundled = self.request["bundledLayers"]
        repos: Json = {name: {"path": f"/job/layers/{name}"} for name in bundled}
        for layer in self.request["layers"]:
            layers = dict.fromkeys(layer["paths"] or [""])
            repos[layer["name"]] = {"path": str(folder_of(layer)), "layers": layers}
        pins = {name: {"commit": pin["commit"]} for name, pin in self.request["pins"].items()}
        return {"header": {"version": 14}, "repos": repos, "overrides": {"repos": pins}}


def refuse_isar(files: list[Path]) -> None:
    """Clones only the repositories from which the files include others."""
    skipped = ("--skip", "finish_setup_repos", "--skip", "repos_checkout")
    merged = json.loads(kas("dump", files, "--format", "json", *skipped))
    if str(merged.get("build_system")).startswith("isar"):
        fail("The project builds with Isar, not with OpenEmbedded")


def kas(command: str, files: list[Path], *options: str) -> str:
    arguments = ["kas", "--log-level", "error", command, *options, ":".join(map(str, files))]
    result = subprocess.run(arguments, capture_output=True, text=True, errors="replace")
    print(result.stderr, end="", flush=True)
    if result.returncode != 0:
        name_missing_commit(result.stderr)
        sys.exit(1)
    return result.stdout


def name_missing_commit(complaint: str) -> None:
    """kas shows the git command that failed, but not what that means."""
    if missing := MISSING_COMMIT.search(complaint):
        folder = re.search(r'cwd: "?([^\s"]+)|(/work/layers/\S+)\$', complaint)
        where = Path(folder[1] or folder[2]).name if folder else "that it was pinned for"
        fail(f"The repository {where} has no commit {missing[1]}")
