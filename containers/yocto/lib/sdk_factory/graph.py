"""Walks BitBake's graph of tasks."""

from collections.abc import Mapping, Set

# For each task, either the tasks that it needs or those that need it.
Graph = Mapping[str, Set[str]]


def reachable(tasks: Set[str], graph: Graph) -> set[str]:
    """The tasks themselves, and all that the graph leads to from them."""
    reached: set[str] = set()
    found = set(tasks)
    while found:
        reached |= found
        found = {further for task in found for further in graph[task]} - reached
    return reached
