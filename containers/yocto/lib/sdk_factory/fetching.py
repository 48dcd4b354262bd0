"""Which tasks the fetch step has to run."""

from .graph import Graph, reachable


def needed_to_fetch(dependencies: Graph) -> set[str]:
    """Every do_fetch, and the tasks that make its tools, such as subversion-native's."""
    return reachable({task for task in dependencies if task.endswith(":do_fetch")}, dependencies)
