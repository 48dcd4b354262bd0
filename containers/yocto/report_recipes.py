"""Reports on what classes/recipe-facts.bbclass wrote down.

report_recipes.py               the names of the images and packages
report_recipes.py TARGET TASK   the target's machine and distro, and the branches that it follows
"""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from foresight import foresee
from git_commands import look_up
from reports import fail, write_report
from task_graph import recipes_by_file

Facts = dict[str, Any]


def recipe_facts() -> list[Facts]:
    return [json.loads(file.read_text()) for file in Path("/work/recipes").glob("*")]


def report_names(recipes: list[Facts]) -> None:
    images = {facts["recipe"] for facts in recipes if facts["is_image"]}
    packages = {package for facts in recipes for package in facts["packages"]}
    write_report("recipes.json", {"images": sorted(images), "packages": sorted(packages)})


def recipes_to_lock(recipes: list[Facts], extensible: bool) -> list[Facts]:
    graph = {
        (recipe.rpartition(":")[2], file[file.index("/"):])
        for file, recipe in recipes_by_file().items()
    }
    versions = Counter(name for name, _ in {(facts["recipe"], facts["file"]) for facts in recipes})
    # An eSDK parses every recipe on its user's machine. A pin reaches all versions of a recipe.
    return [
        facts
        for facts in recipes
        if (facts["recipe"], facts["file"]) in graph
        or (extensible and versions[facts["recipe"]] == 1)
    ]


def report_target(recipes: list[Facts], target: str, task: str) -> None:
    *prefix, name = target.split(":")
    multiconfigs = prefix[1:] or ["", "default"]
    fitting = [f for f in recipes if f["recipe"] == name and f["multiconfig"] in multiconfigs]
    facts = fitting[0] if fitting else fail(f"Nothing PROVIDES '{name}' under that very name")
    foresee(facts, recipes_to_lock(recipes, extensible=False), task)

    revisions = [
        {"recipe": recipe["recipe"], **source}
        for recipe in recipes_to_lock(recipes, task == "populate_sdk_ext")
        for source in recipe["floating"]
    ]
    commits = {key: look_up(*key) for key in {(entry["url"], entry["ref"]) for entry in revisions}}
    for entry in revisions:
        entry["commit"] = commits[entry["url"], entry["ref"]]
        print("{recipe} follows {url} {ref}, at {commit}".format(**entry))
    selection = {"machine": facts["machine"], "distro": facts["distro"]}
    write_report("parsed.json", {"selection": selection, "revisions": revisions})


def main() -> None:
    recipes = recipe_facts()
    if sys.argv[1:]:
        report_target(recipes, *sys.argv[1:])
    else:
        report_names(recipes)


if __name__ == "__main__":
    main()
