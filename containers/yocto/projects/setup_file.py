"""A bitbake-setup configuration file, and the choices that a spec makes in it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from reports import fail
from repositories import Json


@dataclass(frozen=True)
class Source:
    name: str
    path: str
    urls: list[str]
    revision: str


class SetupFile:
    def __init__(self, file: Path) -> None:
        self.name = file.name
        try:
            content = json.loads(file.read_text(encoding="utf-8-sig"))
            self.sources = [self.source(*entry) for entry in content["sources"].items()]
            flat = flattened(content["bitbake-setup"]["configurations"])
            self.configurations = {entry["name"]: entry for entry in flat}
        except ValueError as fault:
            self.refuse(f"it is not JSON: {fault}")
        except KeyError as key:
            self.refuse(f"it lacks {key}")
        except (AttributeError, TypeError) as fault:
            self.refuse(f"it does not follow bitbake-setup's schema: {fault}")

    def refuse(self, reason: str) -> NoReturn:
        fail(f"The configuration {self.name} cannot be used: {reason}")

    def source(self, name: str, entry: Json) -> Source:
        path = entry.get("path", name)
        if "local" in entry:
            self.refuse(f"its source {name} is a folder on its author's machine")
        if Path(path).is_absolute() or ".." in Path(path).parts:
            self.refuse(f"the path of its source {name} leads out of the layers' folder")
        remote = entry["git-remote"]
        urls = [each["uri"] for each in remote.get("remotes", {}).values()]
        if "uri" in remote or not urls:
            urls.append(remote["uri"])
        return Source(name, path, urls, remote["rev"])

    def configuration(self, name: str | None) -> Json:
        names = list(self.configurations)
        if name is None and len(names) != 1:
            self.refuse(f"name one of these in setup.configuration: {', '.join(names)}")
        if name is not None and name not in names:
            self.refuse(f"it has no configuration '{name}', but has: {', '.join(names)}")
        chosen = self.configurations[name or names[0]]
        if not chosen.get("bb-layers") and not chosen.get("oe-template"):
            self.refuse(f"{chosen['name']} has neither bb-layers nor an oe-template")
        return dict(chosen)

    def fragments(self, configuration: Json, asked: list[str], fields: list[str]) -> list[str]:
        """Its own and those asked for. The spec's machine and distro settle those two choices."""
        for choice, group in configuration.get("oe-fragments-one-of", {}).items():
            options = [one if isinstance(one, str) else one["name"] for one in group["options"]]
            kinds = {option.partition("/")[0] for option in options} & {"machine", "distro"}
            chosen = [one for one in asked if one in options or one.partition("/")[0] in kinds]
            if len(chosen) > 1:
                self.refuse(f"setup.fragments has {' and '.join(chosen)}; choose one {choice}")
            if not chosen and not kinds.intersection(fields):
                self.refuse(f"put one {choice} in setup.fragments: {', '.join(options)}")
        return list(dict.fromkeys([*configuration.get("oe-fragments", []), *asked]))


def flattened(configurations: list[Json]) -> list[Json]:
    """An inner configuration's values are added to the end of its parents'."""
    flat = []
    for outer in configurations:
        shared = {key: value for key, value in outer.items() if key != "configurations"}
        for inner in flattened(outer["configurations"]) if "configurations" in outer else [{}]:
            joined = {key: shared[key] + inner[key] for key in shared.keys() & inner.keys()}
            flat.append({**shared, **inner, **joined})
    return flat
