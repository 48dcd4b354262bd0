"""Reads the task-depends.dot that `bitbake --graphviz` leaves in the build folder.

As a program: reads a dry run's console, and prints the recipes whose do_fetch would run.
"""

import re
import sys
from pathlib import Path

NODE = re.compile(r'^"(\S+)\.do_\w+" \[label=".*\\n(\S+)"\]$', re.MULTILINE)


def recipes_by_file() -> dict[str, str]:
    """Both as BitBake writes them: with any mc: or virtual: in front."""
    return {file: recipe for recipe, file in NODE.findall(Path("task-depends.dot").read_text())}


def main() -> None:
    recipes = recipes_by_file()
    for file in re.findall(r"Running task \d+ of \d+ \((\S+):do_fetch\)", sys.stdin.read()):
        print(recipes[file])


if __name__ == "__main__":
    main()
