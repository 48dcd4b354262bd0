"""Reads the task-depends.dot that `bitbake --graphviz` leaves in the build folder."""

import re
from pathlib import Path

NODE = re.compile(r'^"(\S+)\.do_\w+" \[label=".*\\n(\S+)"\]$', re.MULTILINE)


def tasks() -> set[tuple[str, str]]:
    """Each as its recipe's name, and its own."""
    graph = Path("task-depends.dot").read_text()
    return set(re.findall(r'([^":]+)\.(do_\w+)" \[label', graph))


def recipes_by_file() -> dict[str, str]:
    """Both as BitBake writes them: with any mc: or virtual: in front."""
    return {file: recipe for recipe, file in NODE.findall(Path("task-depends.dot").read_text())}
