"""Answers BitBake's hash equivalence client, as BitBake's lib/hashserv/server.py describes."""

import asyncio
import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from hashes.store import Store
from hashes.upstream import Upstream

Json = dict[str, Any]
# About a hundred questions, which an upstream server gets before its first answer is awaited.
BATCH_BYTES = 10_000


class Server:
    def __init__(self, store: Store, addresses: Callable[[], list[str]]) -> None:
        """The upstream addresses are known only once BitBake has read its configuration."""
        self.store = store
        self.upstreams = cache(lambda: [Upstream(address) for address in addresses()])

    async def serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(ConnectionError, asyncio.IncompleteReadError):
            while (await reader.readuntil()).strip():
                pass  # The greeting and its headers.
            while True:
                ((command, request),) = (await read_message(reader)).items()
                if command in ("get-stream", "exists-stream"):
                    await self.stream(command, reader, writer)
                else:
                    writer.write(f"{json.dumps(self.answer(command, request))}\n".encode())
        writer.close()

    def answer(self, command: str, request: Json) -> Json:
        if command == "ping":
            return {"alive": True}
        if command not in ("report", "report-equiv"):
            return {"invoke-error": {"message": f"The sandbox's hash server has no {command}"}}
        method, taskhash, unihash = request["method"], request["taskhash"], request["unihash"]
        if command == "report":
            unihash = self.store.report(method, taskhash, request["outhash"], unihash)
        else:
            unihash = self.store.record(method, taskhash, unihash)
        return {"method": method, "taskhash": taskhash, "unihash": unihash}

    async def stream(
        self, command: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        """A line is a question, and gets one in answer. END comes once all are answered."""
        writer.write(b'"ok"\n')
        while (batch := await read_lines(reader)) != ["END"]:
            # That a name exists only makes BitBake look for its object in sstate.
            is_look_up = command == "get-stream"
            answers = await self.look_up(batch) if is_look_up else ["true"] * len(batch)
            writer.write("".join(f"{answer}\n" for answer in answers).encode())
        writer.write(b"ok\n")

    async def look_up(self, questions: list[str]) -> list[str]:
        tasks = {question: question.split() for question in questions}
        known = {question: self.store.unihash_of(*task) for question, task in tasks.items()}
        if self.upstreams():
            unknown = [
                question
                for question, (_, taskhash) in tasks.items()
                if not known[question] and not self.store.is_cached_as_itself(taskhash)
            ]
            asked = (upstream.ask(unknown) for upstream in self.upstreams() if unknown)
            for answers in await asyncio.gather(*asked):
                for question, unihash in answers.items():
                    method, taskhash = tasks[question]
                    known[question] = self.store.record(method, taskhash, unihash)
        return [known[question] or "" for question in questions]


async def read_lines(reader: asyncio.StreamReader) -> list[str]:
    """The whole lines that have arrived, and at least one."""
    text = await reader.read(BATCH_BYTES)
    if not text.endswith(b"\n"):
        text += await reader.readuntil()
    return text.decode().splitlines()


async def read_message(reader: asyncio.StreamReader) -> Json:
    message: Json = json.loads(await reader.readuntil())
    if "chunk-stream" in message:
        parts = []
        while part := (await reader.readuntil()).rstrip(b"\n"):
            parts.append(part)
        message = json.loads(b"".join(parts))
    return message
