"""The sandbox's hash equivalence server, spoken to as BitBake speaks."""

import asyncio
import contextlib
import io
import json
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from hashes import upstream as upstream_module
from hashes.server import Server
from hashes.store import Store
from sdk_factory.fetching import needed_to_fetch

A, B, C, OUTPUT = (letter * 64 for letter in "abcd")


class Company:
    """An upstream server, which knows A by its task and OUTPUT as C's."""

    def __init__(self, pauses=(), hangs_up=0):
        self.pauses, self.hangs_up, self.connections = iter(pauses), hangs_up, 0

    async def serve(self, reader, writer):
        self.connections += 1
        await reader.readuntil(b"\n\n")
        while (line := (await reader.readline()).decode().strip()) and not self.is_hanging_up(line):
            if line.startswith("m "):
                await asyncio.sleep(next(self.pauses, 0))
            writer.write(f"{self.answer(line)}\n".encode())
        writer.close()

    def is_hanging_up(self, line):
        return line.startswith("m ") and self.connections <= self.hangs_up

    def answer(self, line):
        if "get-outhash" not in line:
            return {'{"get-stream": null}': '"ok"', "END": "ok", f"m {A}": C}.get(line, "")
        row = json.dumps({"unihash": C} if OUTPUT in line else None)
        return "\n".join(['{"chunk-stream": null}', row[:3], row[3:], ""])


class Equivalence(unittest.IsolatedAsyncioTestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.console = self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        self.enterContext(mock.patch.object(upstream_module, "SECONDS_FOR_EACH_TRY", [0.5] * 4))

    async def listen(self, server):
        listener = await asyncio.start_server(server.serve, "127.0.0.1")
        self.addCleanup(listener.close)
        return "127.0.0.1:%d" % listener.sockets[0].getsockname()[1]

    def test_a_more_trusted_store_is_read_and_never_written(self):
        own, trusted = self.root / "own", self.root / "trusted"
        own.mkdir(), trusted.mkdir()
        Store(trusted).report("m", A, OUTPUT, A)
        layered = Store(own, [trusted])

        layered.report("m", B, OUTPUT, B)

        self.assertEqual([layered.unihash_of("m", task) for task in (A, B)], [A, A])
        self.assertIsNone(Store(trusted).unihash_of("m", B))

    async def start(self, *upstreams, is_online=True):
        server = Server(Store(self.root), lambda: upstreams, is_online)
        self.addCleanup(lambda: [each.link.abort() for each in server.upstreams() if each.link])
        return await self.listen(server)

    async def talk(self, address, lines, answers):
        reader, writer = await asyncio.open_connection(*address.split(":"))
        greeting = ["OEHASHEQUIV 1.1", "needs-headers: false", ""]
        writer.write("\n".join([*greeting, *lines, ""]).encode())
        heard = [(await reader.readline()).decode().strip() for _ in range(answers)]
        writer.close()
        return heard

    async def report(self, address, taskhash):
        task = {"method": "m", "taskhash": taskhash, "unihash": taskhash, "outhash": OUTPUT}
        message = json.dumps({"report": task})
        in_chunks = ['{"chunk-stream": null}', message[:50], message[50:], ""]
        return json.loads((await self.talk(address, in_chunks, 1))[0])["unihash"]

    async def ask(self, address, *taskhashes):
        lines = ['{"get-stream": null}', *(f"m {taskhash}" for taskhash in taskhashes)]
        return (await self.talk(address, lines, len(lines)))[1:]

    async def test_builds_side_by_side_agree_on_the_first_name_of_an_output(self):
        one, other = await self.start(), await self.start()

        self.assertEqual([await self.report(one, A), await self.report(other, B)], [A, A])
        self.assertEqual(await self.ask(one, A, B, C), [A, A, ""])

    async def test_an_upstream_answer_is_kept_for_the_step_with_no_network(self):
        company = Company()
        upstream = await self.listen(company)
        many = [f"{number:064}" for number in range(500)]

        answers = await self.ask(await self.start(upstream), *many, A)

        self.assertEqual(answers, [""] * len(many) + [C])
        self.assertEqual(await self.ask(await self.start(upstream, is_online=False), A, B), [C, ""])
        self.assertEqual(company.connections, 1)

    async def test_a_mirror_that_is_turned_on_later_names_what_was_built_without_it(self):
        alone = await self.start()
        await self.report(alone, A)
        await self.report(alone, B)

        by_task_and_by_output = await self.ask(await self.start(await self.listen(Company())), A, B)

        self.assertEqual(by_task_and_by_output, [C, C])
        self.assertEqual(await self.ask(alone, A, B), [A, A])

    async def test_a_task_that_has_just_run_takes_the_upstream_name_of_its_output(self):
        self.assertEqual(await self.report(await self.start(await self.listen(Company())), B), C)

    async def test_patience_is_for_each_answer_and_a_lost_connection_is_made_again(self):
        for company, connections in (
            (Company(pauses=[0.2] * 4), 1), (Company(pauses=[0.8]), 2), (Company(hangs_up=3), 4),
        ):
            site = await self.start(await self.listen(company))

            self.assertEqual(await self.ask(site, B, C, OUTPUT, A), ["", "", "", C])
            self.assertEqual((company.connections, self.console.getvalue()), (connections, ""))

    async def test_a_server_that_is_down_is_warned_of_once_and_our_own_records_count(self):
        await self.report(await self.start(), B)
        site = await self.start("127.0.0.1:1")

        self.assertEqual([await self.ask(site, A), await self.ask(site, B)], [[""], [B]])

        self.assertEqual(self.console.getvalue().count("WARNING: The hash server 127.0.0.1:1"), 1)


class Fetching(unittest.TestCase):
    def test_a_fetchers_tools_are_built_and_nothing_else(self):
        graph = {
            "svn:do_fetch": set(),
            "svn:do_install": {"svn:do_fetch"},
            "app:do_fetch": {"svn:do_install"},
            "app:do_compile": {"app:do_fetch"},
        }

        self.assertEqual(graph.keys() - needed_to_fetch(graph), {"app:do_compile"})
