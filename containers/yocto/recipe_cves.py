"""What each recipe's patches and CVE_STATUS say of CVEs, as OE-core's own check reads them."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from report_recipes import recipe_facts, recipes_to_lock

Origins = dict[str, dict[str, object]]
CVE = re.compile(r"CVE-\d{4}-\d{4,12}")


def patched_by(url: str, folders: list[str]) -> set[str]:
    """Only the name is known of a patch that is downloaded."""
    place, *options = url.split(";")
    if {"apply=no", "apply=0", "apply=false"} & set(options):
        return set()
    found = set(CVE.findall(place.rpartition("/")[2].upper()))
    files = (Path(folder, unquote(place.removeprefix("file://"))) for folder in folders)
    if file := next(filter(Path.is_file, files), None):
        for line in re.findall(r"(?m)^\s*CVE:.*", file.read_text(errors="replace")):
            found.update(CVE.findall(line))
    return found


def origin_of(facts: dict[str, Any]) -> dict[str, object]:
    fixed = {cve for url in facts["patches"] for cve in patched_by(url, facts["folders"])}
    ruled_out, unpatched = {}, []
    names = {product.rpartition(":")[2] for product in facts["products"]}
    for cve, status in facts["statuses"].items():
        # From 5.1 on, a status can be for one product alone.
        only_for = re.match(r"[^:]*: *cpe *:[^:]*: *([^: ]*)", status)
        if only_for and only_for[1] not in {"*", *names}:
            continue
        meaning = (facts["meanings"] or {"ignored": "Ignored"}).get(status.partition(":")[0])
        if meaning == "Patched":
            fixed.add(cve)
        elif meaning == "Ignored":
            ruled_out[cve] = " ".join(status.split())[:500]
        elif meaning != "Unknown" and cve not in fixed:
            unpatched.append(cve)
    return {
        "name": facts["name"],
        "version": facts["version"],
        "products": facts["products"],
        "fixed": sorted(fixed),
        "ruledOut": ruled_out,
        "unpatched": sorted(unpatched),
    }


def origins_by_recipe() -> Origins:
    """Of the recipes in the build's task graph, as a recipe may have several versions."""
    return {one["recipe"]: origin_of(one["cves"]) for one in recipes_to_lock(recipe_facts(), False)}
