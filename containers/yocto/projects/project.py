"""What the engine needs of a project, whatever its form."""

from abc import ABC, abstractmethod
from pathlib import Path

from repositories import Json, Repositories

WORK = Path("/work")
ENTER = WORK / "enter"


class Project(ABC):
    """A way to check a project out and enter its build folder. Each job makes the object anew."""

    # Setting such a project up runs its own scripts, so that happens in a job with no network.
    runs_scripts = True

    def __init__(self, request: Json, repositories: Repositories) -> None:
        self.request = request
        self.repositories = repositories

    @abstractmethod
    def check_out(self) -> None:
        """Clones every repository, the spec's further layers too."""

    @abstractmethod
    def set_up(self) -> list[Path]:
        """Makes the build folder, calls write_entrance, and gives the layers."""

    def targets(self) -> list[str]:
        """What the project builds if the spec names no image."""
        return []

    @property
    def source(self) -> Json:
        """The spec's own repository: its name in the lock, its folder, and the spec's fields."""
        return dict(self.request["project"])

    @property
    def own_folder(self) -> Path:
        return WORK / "project" / str(self.source["folder"])

    def clone_own(self) -> Path:
        source = self.source
        self.repositories.clone(source["name"], source["url"], source.get("ref"), self.own_folder)
        return self.own_folder

    def own_file(self, path: str) -> Path:
        return self.repositories.require_file(self.own_folder, path)


def write_entrance(script: str) -> None:
    """The script runs the command line $1 in the build folder, with the project's own conf/."""
    ENTER.write_text(f"#!/bin/bash\nset -e\n{script}\n")
    ENTER.chmod(0o755)
