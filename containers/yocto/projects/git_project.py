"""One repository, with its submodules."""

from pathlib import Path

from projects.sourced_project import SourcedProject
from reports import fail


class GitProject(SourcedProject):
    @property
    def top(self) -> Path:
        return self.own_folder

    def clone_all(self) -> None:
        if (self.clone_own() / "isar-init-build-env").exists():
            fail("The project builds with Isar, not with OpenEmbedded")
        self.repositories.clone_submodules(self.source["name"])
