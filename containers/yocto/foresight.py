"""Says at parse time what BitBake would find out only hours into a build."""

from operator import itemgetter
from pathlib import Path
from typing import Any

from reports import fail
from task_graph import tasks

Facts = dict[str, Any]
# The archives that OE-core's installer can unpack, each with the program that packs it.
PACKERS = {"tar.xz": "xz", "tar.zst": "zstd", "zip": "zip"}


def foresee(target: Facts, recipes: list[Facts], sdk_task: str) -> None:
    """The recipes are those of the task graph."""
    refuse_unusable_archive(target, sdk_task)
    planned = tasks()
    networked = []
    for facts in sorted(recipes, key=itemgetter("recipe")):
        name = facts["recipe"]
        if facts["unaccepted_eula"] and (name, "do_unpack") in planned:
            eula = facts["unaccepted_eula"].removeprefix("/work/layers/")
            fail(f"To use '{name}' you need to accept the Freescale EULA in {eula}")
        networked += [f"{name}:{it}" for it in facts["networked_tasks"] if (name, it) in planned]
    # Not a refusal: sstate may have such a task's output, and a task need not use what it asks for.
    if networked and not Path("/job/networked-build").exists():
        print(
            "WARNING: The build step has no network unless the project is listed in"
            f" SDK_FACTORY_BUILDS_NETWORKED_PROJECTS. These ask for one: {', '.join(networked)}"
        )


def refuse_unusable_archive(target: Facts, sdk_task: str) -> None:
    kind = target["archive_type"]
    if not kind:
        return  # It makes no SDK, which BitBake says itself.
    if kind not in PACKERS:
        fail(f"SDK_ARCHIVE_TYPE cannot be {kind}: no installer unpacks that")
    # Before 5.3, OE-core packs with xz whatever it does not know.
    if PACKERS[kind] not in target["archive_command"].split():
        fail(f"SDK_ARCHIVE_TYPE cannot be {kind}: this Yocto release does not make that")
