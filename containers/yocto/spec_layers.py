"""The layers that a spec adds to its project, by URL or by name."""

import re
from pathlib import Path

from repositories import Json, Repositories

ADDED = Path("/work/added")


def folder_of(entry: Json) -> Path:
    return ADDED / str(entry["folder"])


def layers_of(entries: list[Json]) -> list[Path]:
    return [folder_of(entry) / path for entry in entries for path in entry["paths"] or [""]]


def clone_by_url(entries: list[Json], repositories: Repositories) -> None:
    for entry in entries:
        repositories.clone(entry["name"], entry["url"], entry["ref"], folder_of(entry))
        repositories.try_submodules(entry["name"])
    repositories.require_layers(layers_of(entries))


def holder_of(wanted: Json, repositories: Repositories) -> str:
    """The repository with a named layer. One that is there already is used, at its own commit."""

    def last_name(url: str) -> str:
        return re.split("[/:]", url.rstrip("/").removesuffix(".git"))[-1]

    for name, entry in repositories.locked.items():
        # The same repository has several addresses, and forks keep its name.
        if last_name(entry["url"]) == last_name(wanted["url"]) and (
            entry["url"] == wanted["url"]
            or (repositories.folders[name] / wanted["path"] / "conf/layer.conf").is_file()
        ):
            return name
    name = repositories.free_name(wanted["repository"])
    repositories.clone(name, wanted["url"], wanted["ref"], ADDED / name.removeprefix("layer-"))
    repositories.try_submodules(name)
    return name
