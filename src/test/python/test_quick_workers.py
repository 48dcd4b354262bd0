"""quick-workers.bbclass, with a stand-in for the worker's main module."""

import queue
import sys
import textwrap
import unittest
from types import SimpleNamespace
from unittest import mock

from jobs import CONTAINERS

CLASS = (CONTAINERS / "yocto/classes/quick-workers.bbclass").read_text()
BODY = textwrap.dedent(CLASS.partition("() {\n")[2].partition("\n}\n")[0])


def handle_event_in(main):
    with mock.patch.dict(sys.modules, {"__main__": main}):
        exec(BODY, {})


class QuickWorkers(unittest.TestCase):
    def test_a_long_wait_is_cut_short_and_no_event_is_lost(self):
        events = queue.Queue()
        handle_event_in(SimpleNamespace(worker_queue=events))

        with mock.patch.object(events.not_empty, "wait", side_effect=queue.Empty) as wait:
            self.assertRaises(queue.Empty, events.get, True, 1)
        self.assertLess(wait.call_args.args[0], 0.1)
        events.put(b"first")
        events.put(b"second")
        self.assertEqual([events.get(True, 1), events.get()], [b"first", b"second"])

    def test_a_process_that_is_no_worker_is_left_alone(self):
        server = SimpleNamespace()
        handle_event_in(server)

        self.assertEqual(vars(server), {})
