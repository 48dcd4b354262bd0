"""One repository, with its submodules."""

from pathlib import Path

from projects.sourced_project import SourcedProject


class GitProject(SourcedProject):
    @property
    def top(self) -> Path:
        return self.own_folder

    def clone_all(self) -> None:
        self.clone_own()
        self.repositories.clone_submodules(self.source["name"])
