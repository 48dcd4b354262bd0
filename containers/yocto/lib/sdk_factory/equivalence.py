"""Keeps back the recipes that hash equivalence may be about to spare.

BitBake starts to compile a library's dependents once its sysroot is there. Only later, when the
library is packaged, does it learn that their packages can come from sstate. If one task of a recipe
gives the same output as before, its others are likely to, so they are worth waiting for.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set

from .graph import Graph, reachable


def recipe_of(task: str) -> str:
    return task.rpartition(":")[0]


class Equivalence:
    def __init__(self, dependencies: Graph, dependents: Graph, sstate_tasks: Set[str]) -> None:
        self.dependencies, self.dependents = dependencies, dependents
        self.sstate_tasks = sstate_tasks
        self.tasks_of = by_recipe(dependencies)
        self.awaited: set[str] = set()
        self.waiting: set[str] = set()

    def gave_same_output(self, task: str) -> None:
        self.awaited |= self.tasks_of[recipe_of(task)] & self.sstate_tasks
        self.waiting = self.waiting_for(self.awaited)

    def held_back(self, complete: Set[str]) -> set[str]:
        if not self.awaited.isdisjoint(complete):
            self.awaited -= complete
            self.waiting = self.waiting_for(self.awaited)
        return self.waiting

    def waiting_for(self, awaited: set[str]) -> set[str]:
        undecided = reachable(awaited, self.dependents) & self.sstate_tasks
        theirs = {task for recipe in map(recipe_of, undecided) for task in self.tasks_of[recipe]}
        # Recipes can need each other, as glibc and libgcc do, and something has to go first.
        return theirs - reachable(awaited, self.dependencies)


def by_recipe(tasks: Iterable[str]) -> Mapping[str, set[str]]:
    grouped: dict[str, set[str]] = defaultdict(set)
    for task in tasks:
        grouped[recipe_of(task)].add(task)
    return grouped
