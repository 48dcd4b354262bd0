"""A BitBake scheduler that keeps a build within the sandbox's CPUs, memory and disk.

It finishes recipes before it starts others, so an interrupted build has more in sstate too. In the
fetch step it runs only the do_fetch tasks that sstate does not cover, and what they need.
"""

import json
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bb.runqueue import RunQueueSchedulerCompletion, split_tid_mcfn

from . import load
from .equivalence import Equivalence
from .fetching import needed_to_fetch
from .work_folders import Task, WorkFolders

SDK_TASKS = (":do_populate_sdk", ":do_populate_sdk_ext")
SECONDS_BETWEEN_MEASUREMENTS = 0.5
# How long a compile task may take to show in the load.
SECONDS_TO_SPREAD = 1.0


class Scheduler(RunQueueSchedulerCompletion):  # type: ignore[misc]
    name = "sandbox"

    def __init__(self, runqueue: Any, rqdata: Any) -> None:
        super().__init__(runqueue, rqdata)
        variable = runqueue.cfgData.getVar
        self.memory_limit = int(variable("SANDBOX_MEMORY_MB")) << 20
        self.has_room, self.measured_at = True, 0.0
        self.last_compile, self.last_compile_at = "", 0.0
        dependencies = {task: entry.depends for task, entry in rqdata.runtaskentries.items()}
        dependents = {task: entry.revdeps for task, entry in rqdata.runtaskentries.items()}
        self.equivalence = Equivalence(dependencies, dependents, set(rqdata.runq_setscene_tids))
        self.under_way: set[str] = set()
        self.passed_over: set[str] = set()
        if variable("BB_ORIGENV").getVar("SANDBOX_ONLY_FETCHES"):
            self.passed_over = dependencies.keys() - needed_to_fetch(dependencies)
        empties = variable("SANDBOX_KEEPS_WORK") != "1" and self.builds_sdk()
        self.folders = WorkFolders(
            self.tasks() if empties else [],
            ["temp", *(variable("RM_WORK_EXCLUDE_ITEMS") or "").split()],
        )

    def next_buildable_task(self) -> str | None:
        self.folders.empty_finished(self.rq.runq_complete)
        waiting = self.held_back_by_load() | self.held_back_by_equivalence()
        self.buildable -= waiting
        task: str | None = super().next_buildable_task()
        self.buildable |= waiting
        if task in self.passed_over:
            # BitBake skips a covered task without stamping it, so the build step will run it.
            self.rq.tasks_covered.add(task)
            # Or BitBake would halt if the task's hash changed later in this step.
            self.rq.runq_tasksrun.add(task)
        if task and task not in self.rq.tasks_covered:
            self.under_way.add(task)
            self.folders.task_started(task)
            if task.endswith(":do_compile"):
                self.last_compile, self.last_compile_at = task, time.monotonic()
        return task

    def held_back_by_equivalence(self) -> set[str]:
        for task in self.under_way & self.rq.runq_complete:
            self.under_way.remove(task)
            entry = self.rqdata.runtaskentries[task]
            if entry.unihash != entry.hash:
                self.equivalence.gave_same_output(task)
        # What waited for a failed task would wait for ever.
        if self.rq.failed_tids:
            return set()
        to_run: set[str] = self.buildable - self.rq.tasks_covered
        return to_run & self.equivalence.held_back(self.rq.runq_complete)

    def held_back_by_load(self) -> set[str]:
        if not self.rq.stats.active:
            return set()
        now = time.monotonic()
        if now - self.measured_at > SECONDS_BETWEEN_MEASUREMENTS:
            self.has_room = load.measure().leaves_room(self.rq.number_tasks, self.memory_limit)
            self.measured_at = now
        to_run: set[str] = self.buildable - self.rq.tasks_covered
        if not self.has_room:
            return to_run
        spreading = now - self.last_compile_at < SECONDS_TO_SPREAD
        if spreading and self.last_compile not in self.rq.runq_complete:
            return {task for task in to_run if task.endswith(":do_compile")}
        return set()

    def builds_sdk(self) -> bool:
        """Only the build step's last command does."""
        options = self.rq.cooker.configuration
        in_earnest = not (options.dry_run or options.setsceneonly or self.passed_over)
        return in_earnest and any(task.endswith(SDK_TASKS) for task in self.rqdata.runtaskentries)

    def tasks(self) -> Iterator[Task]:
        recipes = (json.loads(file.read_text()) for file in Path("/work/recipes").glob("*"))
        folders = {facts["stamp"]: facts["work_folder"] for facts in recipes}
        for task in self.rqdata.runtaskentries:
            multiconfig, _, _, recipe = split_tid_mcfn(task)
            folder = folders.get(self.rqdata.dataCaches[multiconfig].stamp[recipe])
            yield Task(task, Path(folder) if folder else None, self.lends_folder(task))

    def lends_folder(self, task: str) -> bool:
        """A task that sstate can stand in for hands its results over outside the work folder."""
        if task.endswith(SDK_TASKS):
            return True  # To collect_outputs.py.
        _, _, name, recipe = split_tid_mcfn(task)
        if task in self.rqdata.runq_setscene_tids or name in self.flags(task, "noexec"):
            return False
        for dependent in self.rqdata.runtaskentries[task].revdeps:
            _, _, its_name, its_recipe = split_tid_mcfn(dependent)
            # A task that waits for this one in every recipe, as for do_cve_check, has none in mind.
            of_every_recipe = self.flags(dependent, "recrdeptask").get(its_name, "").split()
            if its_recipe != recipe and name not in of_every_recipe:
                return True
        return False

    def flags(self, task: str, flag: str) -> dict[str, str]:
        """The flag's value for each task of the same recipe that has it."""
        multiconfig, _, _, recipe = split_tid_mcfn(task)
        values: dict[str, str] = self.rqdata.dataCaches[multiconfig].task_deps[recipe].get(flag, {})
        return values
