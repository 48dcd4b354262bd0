"""The sandbox's hash equivalence server, spoken to as BitBake speaks."""

import asyncio
import contextlib
import io
import json
import tempfile
import unittest
from pathlib import Path

from hashes.server import Server
from hashes.store import Store
from sdk_factory.fetching import needed_to_fetch

A, B, C, OUTPUT = (letter * 64 for letter in "abcd")


class Equivalence(unittest.IsolatedAsyncioTestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))

    async def start(self, site, *upstreams):
        for name in ("hashes", "sstate"):
            (self.root / site / name).mkdir(parents=True, exist_ok=True)
        store = Store(self.root / site / "hashes", self.root / site / "sstate")
        listener = await asyncio.start_server(Server(store, lambda: upstreams).serve, "127.0.0.1")
        self.addCleanup(listener.close)
        return "127.0.0.1:%d" % listener.sockets[0].getsockname()[1]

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
        one, other = await self.start("site"), await self.start("site")

        self.assertEqual([await self.report(one, A), await self.report(other, B)], [A, A])
        self.assertEqual(await self.ask(one, A, B, C), [A, A, ""])

    async def test_an_upstream_answer_is_kept_for_the_step_with_no_network(self):
        upstream = await self.start("company")
        await self.report(upstream, A)
        await self.report(upstream, B)
        many = [f"{number:064}" for number in range(500)]

        answers = await self.ask(await self.start("site", upstream), *many, B)

        self.assertEqual(answers, [""] * len(many) + [A])
        self.assertEqual(await self.ask(await self.start("site"), A, B), ["", A])

    async def test_what_sstate_has_under_its_plain_hash_keeps_that_name(self):
        upstream = await self.start("company")
        await self.report(upstream, A)
        await self.report(upstream, B)
        folder = self.root / "site/sstate/universal/bb/bb"
        folder.mkdir(parents=True)
        (folder / f"sstate:zlib-native::1:r0::12:{B}_populate_sysroot.tar.zst").touch()

        self.assertEqual(await self.ask(await self.start("site", upstream), B), [""])

    async def test_a_server_that_is_down_is_warned_of_once(self):
        site = await self.start("site", "127.0.0.1:1")

        with contextlib.redirect_stdout(io.StringIO()) as console:
            self.assertEqual([await self.ask(site, A), await self.ask(site, B)], [[""], [""]])

        self.assertEqual(console.getvalue().count("WARNING: The hash server 127.0.0.1:1"), 1)


class Fetching(unittest.TestCase):
    def test_a_fetchers_tools_are_built_and_nothing_else(self):
        graph = {
            "svn:do_fetch": set(),
            "svn:do_install": {"svn:do_fetch"},
            "app:do_fetch": {"svn:do_install"},
            "app:do_compile": {"app:do_fetch"},
        }

        self.assertEqual(graph.keys() - needed_to_fetch(graph), {"app:do_compile"})
