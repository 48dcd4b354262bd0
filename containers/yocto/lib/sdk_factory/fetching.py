"""Which tasks the fetch step has to run."""


def needed_to_fetch(dependencies: dict[str, set[str]]) -> set[str]:
    """Every do_fetch, and the tasks that make its tools, such as subversion-native's."""
    needed: set[str] = set()
    found = {task for task in dependencies if task.endswith(":do_fetch")}
    while found:
        needed |= found
        found = {earlier for task in found for earlier in dependencies[task]} - needed
    return needed
