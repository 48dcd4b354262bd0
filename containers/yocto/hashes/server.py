"""Answers BitBake's hash equivalence client, as BitBake's lib/hashserv/server.py describes."""

import asyncio
import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from hashes.store import Store
from hashes.upstream import Upstream
from hashes.wire import read_message

Json = dict[str, Any]
BATCH_BYTES = 10_000


class Server:
    def __init__(self, store: Store, addresses: Callable[[], list[str]], is_online: bool) -> None:
        """The upstream addresses are known only once BitBake has read its configuration."""
        self.store = store
        self.upstreams = cache(lambda: [Upstream(address, is_online) for address in addresses()])

    async def serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(ConnectionError, asyncio.IncompleteReadError):
            while (await reader.readuntil()).strip():
                pass  # The greeting and its headers.
            while True:
                ((command, request),) = json.loads(await read_message(reader)).items()
                if command in ("get-stream", "exists-stream"):
                    await self.stream(command, reader, writer)
                else:
                    await send(writer, json.dumps(await self.answer(command, request)))
        writer.close()

    async def answer(self, command: str, request: Json) -> Json:
        if command == "ping":
            return {"alive": True}
        if command not in ("report", "report-equiv"):
            return {"invoke-error": {"message": f"The sandbox's hash server has no {command}"}}
        method, taskhash, unihash = request["method"], request["taskhash"], request["unihash"]
        if command == "report":
            self.store.report(method, taskhash, request["outhash"], unihash)
        else:
            self.store.record(method, taskhash, unihash)
        unihash = await self.look_up(method, taskhash) or unihash
        return {"method": method, "taskhash": taskhash, "unihash": unihash}

    async def stream(
        self, command: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        """A line is a question, and gets one in answer. END comes once all are answered."""
        await send(writer, '"ok"')
        while (batch := await read_lines(reader)) != ["END"]:
            if command == "get-stream":
                # Each goes out as soon as it is known, as BitBake's patience is for one answer.
                for answer in [asyncio.create_task(self.look_up(*line.split())) for line in batch]:
                    await send(writer, await answer or "")
            else:
                # That a name exists only makes BitBake look for its object in sstate.
                await send(writer, "\n".join(["true"] * len(batch)))
        await send(writer, "ok")

    async def look_up(self, method: str, taskhash: str) -> str | None:
        """An upstream name comes before our own, as the mirror's later hashes derive from it."""
        theirs = (self.name_at(upstream, method, taskhash) for upstream in self.upstreams())
        names = [name for name in await asyncio.gather(*theirs) if name]
        return names[0] if names else self.store.unihash_of(method, taskhash)

    async def name_at(self, upstream: Upstream, method: str, taskhash: str) -> str | None:
        """Each server's answers are kept apart, so they reach only the builds that use it."""
        if known := self.store.unihash_of(method, taskhash, upstream.address):
            return known
        found = await upstream.unihash_of(method, taskhash, self.store.outhash_of(method, taskhash))
        return found and self.store.record(method, taskhash, found, upstream.address)


async def send(writer: asyncio.StreamWriter, line: str) -> None:
    writer.write(f"{line}\n".encode())
    await writer.drain()


async def read_lines(reader: asyncio.StreamReader) -> list[str]:
    """The whole lines that have arrived, and at least one."""
    text = await reader.read(BATCH_BYTES)
    if not text.endswith(b"\n"):
        text += await reader.readuntil()
    return text.decode().splitlines()
