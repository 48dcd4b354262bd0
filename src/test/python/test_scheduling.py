"""The parts of the scheduler that need no BitBake."""

import os
import tempfile
import unittest
from pathlib import Path

from sdk_factory import load
from sdk_factory.equivalence import Equivalence
from sdk_factory.work_folders import Task, WorkFolders

PAGE = os.sysconf("SC_PAGE_SIZE")


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Emptying(InAFolder):
    def setUp(self):
        super().setUp()
        for name in ("build", "temp"):
            (self.root / name).mkdir()

    def left(self, tasks, started, complete):
        folders = WorkFolders(tasks, ["temp"])
        for name in started:
            folders.task_started(name)
        folders.empty_finished(set(complete))
        for removal in folders.removals:
            removal.wait()
        return sorted(entry.name for entry in self.root.iterdir())

    def test_a_finished_recipe_keeps_only_its_logs(self):
        tasks = [Task("a", self.root, False), Task("b", self.root, False)]

        self.assertEqual(self.left(tasks, "a", "ab"), ["temp"])

    def test_it_waits_for_every_task_that_uses_the_folder(self):
        tasks = [Task("a", self.root, False), Task("b", self.root, False)]

        self.assertEqual(self.left(tasks, "ab", "a"), ["build", "temp"])

    def test_a_folder_that_another_recipe_reads_stays(self):
        tasks = [Task("a", self.root, False), Task("b", self.root, True)]

        self.assertEqual(self.left(tasks, "ab", "ab"), ["build", "temp"])

    def test_a_recipe_can_ask_to_keep_its_folder(self):
        self.assertEqual(self.left([Task("a", None, False)], "a", "a"), ["build", "temp"])


class Load(InAFolder):
    def process(self, pid, pages, *states):
        for number, state in enumerate(states):
            thread = self.root / f"{pid}/task/{number}"
            thread.mkdir(parents=True)
            (thread / "stat").write_bytes(b"1 (odd) R \xff) " + state + b" 0 0")
        (self.root / f"{pid}/statm").write_text(f"9999 {pages + 7} 7 0 0 0 0")

    def test_it_counts_others_runnable_threads_and_their_own_pages(self):
        self.process(5_000_001, 10, b"R", b"S", b"R")
        self.process(5_000_002, 5, b"D")
        self.process(os.getpid(), 100, b"R")
        (self.root / "5000003").mkdir()  # One that ends while it is read.

        self.assertEqual(load.measure(self.root), load.Load(2, 15 * PAGE))

    def test_it_reads_this_kernel(self):
        self.assertGreater(load.measure().memory_bytes, 0)

    def test_there_is_room_until_the_cpus_or_the_memory_are_taken(self):
        self.assertTrue(load.Load(8, 700).leaves_room(8, 1000))
        self.assertFalse(load.Load(9, 0).leaves_room(8, 1000))
        self.assertFalse(load.Load(0, 750).leaves_room(8, 1000))


class WaitingForEquivalence(unittest.TestCase):
    """libc is below lib, and lib below app. Packaging needs tool, and other stands apart."""

    def setUp(self):
        self.needs = {}
        for recipe, below in {"libc": [], "lib": ["libc"], "app": ["lib"], "other": []}.items():
            self.needs[f"{recipe}:compile"] = {f"{name}:sysroot" for name in below}
            self.needs[f"{recipe}:sysroot"] = {f"{recipe}:compile"}
            self.needs[f"{recipe}:package"] = {f"{recipe}:compile", "tool:sysroot"}
            self.needs[f"{recipe}:package"] |= {f"{name}:package" for name in below}
        self.needs["tool:sysroot"] = set()

    def equivalence(self):
        needed_by = {
            task: {other for other, needs in self.needs.items() if task in needs}
            for task in self.needs
        }
        kept = {task for task in self.needs if not task.endswith(":compile")}
        return Equivalence(self.needs, needed_by, kept)

    def compiles_held_back(self, equivalence, *complete):
        return {task for task in equivalence.held_back(set(complete)) if task.endswith(":compile")}

    def test_nothing_waits_while_every_output_is_new(self):
        self.assertEqual(self.equivalence().held_back({"libc:compile", "libc:sysroot"}), set())

    def test_all_dependents_wait_until_the_recipe_is_packaged(self):
        equivalence = self.equivalence()

        equivalence.gave_same_output("libc:sysroot")

        held = self.compiles_held_back(equivalence, "libc:sysroot")
        self.assertEqual(held, {"lib:compile", "app:compile"})
        self.assertEqual(equivalence.held_back({"libc:sysroot", "libc:package"}), set())

    def test_a_dependent_that_the_packaging_needs_goes_on(self):
        self.needs["libc:package"].add("lib:sysroot")
        equivalence = self.equivalence()

        equivalence.gave_same_output("libc:sysroot")

        self.assertEqual(self.compiles_held_back(equivalence, "libc:sysroot"), {"app:compile"})
        self.assertTrue({"libc:package", "lib:sysroot"}.isdisjoint(equivalence.waiting))
