"""What BitBake's pkgdata and stamps say of the packages in an SDK."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

Record = dict[str, str]
Aliases = dict[str, list[str]]

# A stamp is named for its task's hash, which covers the recipe and all that it depends on.
STAMP = re.compile(r"\.do_(packagedata|populate_sysroot)(?:_setscene)?\.([0-9a-f]{64})")
MODULE = re.compile(r".*(/pkgconfig/[^/]+\.pc|(Config|-config)\.cmake)")


def read_pkgdata(folders: list[Path]) -> dict[str, Record]:
    records = {}
    for file in (file for folder in folders for file in folder.glob("runtime/*")):
        lines = file.read_text(errors="replace").splitlines()
        fields = (line.partition(": ") for line in lines)
        records[file.name] = {key.removesuffix(f":{file.name}"): value for key, _, value in fields}
    return records


def shipped_name(record: Record, extensible: bool) -> str | None:
    """As the manifests have it: renamed, or in an eSDK the recipe's."""
    name = record.get("PN" if extensible else "PKG")
    # The dummies claim to provide packages precisely in order to keep them out.
    return name if name and "provides-dummy" not in name else None


def names_in(value: str) -> list[str]:
    return re.sub(r"\(.*?\)", "", value).split()


def package_aliases(pkgdata: dict[str, Record], extensible: bool) -> Aliases:
    """For each name that a spec can ask for, what it ships as."""
    aliases = defaultdict(list)
    for package, record in pkgdata.items():
        if shipped := shipped_name(record, extensible):
            for name in (package, *names_in(record.get("RPROVIDES", ""))):
                aliases[name].append(shipped)
    return aliases


def modules_by_recipe(pkgdata: dict[str, Record]) -> dict[str, list[str]]:
    """A library's pkg-config and CMake files lie in its -dev package, which comes unasked."""
    modules: dict[str, list[str]] = defaultdict(list)
    for record in pkgdata.values():
        listing = record.get("FILES_INFO", "")
        if ".pc" in listing or ".cmake" in listing:
            modules[record["PN"]] += filter(MODULE.fullmatch, json.loads(listing))
    return modules


def recipe_hashes(stamps: Path) -> dict[str, str]:
    """That of packagedata wins, which a native recipe lacks."""
    found = ((STAMP.search(file.name), file.parent.name) for file in stamps.glob("*/*/*"))
    ranked = sorted(((hit[1], hit[2], recipe) for hit, recipe in found if hit), reverse=True)
    return {recipe: task_hash for _, task_hash, recipe in ranked}


def package_facts(
    pkgdata: dict[str, Record],
    hashes: dict[str, str],
    extensible: bool,
    present: dict[str, set[str]],
    origins: Mapping[str, object],
) -> dict[str, dict[str, object]]:
    """For each side, of the names that its manifest lists."""
    aliases = package_aliases(pkgdata, extensible)
    records: dict[str, Record] = {name: {"PN": name} for name in hashes if extensible}
    modules = modules_by_recipe(pkgdata)
    needs: dict[str, set[str]] = defaultdict(set)
    for record in pkgdata.values():
        if shipped := shipped_name(record, extensible):
            wanted = names_in(f"{record.get('RDEPENDS', '')} {record.get('RRECOMMENDS', '')}")
            needs[shipped].update(found for name in wanted for found in aliases.get(name, [name]))
            records[shipped] = record
    return {
        side: {
            name: {
                "license": records[name].get("LICENSE"),
                "depends": sorted((needs[name] & names) - {name}),
                "buildHash": hashes.get(records[name].get("PN", "")),
                "recipe": records[name].get("PN"),
                "origin": origins.get(records[name].get("PN", "")),
                "modules": sorted(modules.get(records[name].get("PN", ""), [])),
            }
            for name in names & records.keys()
        }
        for side, names in present.items()
    }
