"""Asks another hash server which names its sstate mirror uses. Nothing is reported to it."""

import asyncio
import json
from itertools import islice

from hashes.store import HASH
from hashes.wire import Link, connect

# As BitBake's client, which waits 30 seconds for an answer and connects again three times. Our last
# try is shorter, so that BitBake is still there for what the project's own records say.
SECONDS_FOR_EACH_TRY = (30.0, 30.0, 30.0, 10.0)
# So many questions are sent before the first answer is awaited.
BATCH = 100


class Upstream:
    def __init__(self, address: str, is_in_reach: bool) -> None:
        self.address, self.is_in_reach = address, is_in_reach
        # By question, so one that BitBake repeats is not asked again.
        self.answers: dict[str, asyncio.Future[str]] = {}
        self.open: dict[str, asyncio.Future[str]] = {}
        self.link: Link | None = None
        self.worker: asyncio.Task[None] | None = None
        self.failures = 0

    async def unihash_of(self, method: str, taskhash: str, outhash: str | None) -> str | None:
        """Its name for the task, or else for any task that gave the same output."""
        found = await self.ask(f"{method} {taskhash}")
        if outhash and not found:
            query = {"method": method, "taskhash": taskhash, "outhash": outhash}
            found = await self.ask(json.dumps({"get-outhash": query}))
        return found if HASH.fullmatch(found) else None

    async def ask(self, question: str) -> str:
        if not self.is_in_reach:
            return ""
        if question not in self.answers:
            self.answers[question] = self.open[question] = asyncio.Future()
        if not self.worker or self.worker.done():
            self.worker = asyncio.create_task(self.work())
        return await self.answers[question]

    async def work(self) -> None:
        while self.open:
            try:
                await self.exchange(list(islice(self.open, BATCH)))
            except Exception as fault:
                if self.link:
                    self.link.abort()
                self.link, self.failures = None, self.failures + 1
                if self.failures == len(SECONDS_FOR_EACH_TRY):
                    self.give_up(fault)

    async def exchange(self, questions: list[str]) -> None:
        """Tasks are asked about in stream mode, and outputs outside it. Each line is answered."""
        outputs = [question for question in questions if question.startswith("{")]
        tasks = [question for question in questions if question not in outputs]
        lines = [json.dumps({"get-stream": None}), *tasks, "END", *outputs]
        async with asyncio.timeout(SECONDS_FOR_EACH_TRY[self.failures]) as deadline:
            link = self.link = self.link or await connect(self.address)
            for line in lines:
                await link.send(line)
            for line in lines:
                answer = await link.receive()
                if line in self.open:
                    row = (json.loads(answer) or {}) if line in outputs else {"unihash": answer}
                    unihash = str(row.get("unihash", ""))
                    self.open.pop(line).set_result(unihash)
                    self.failures = 0
                    deadline.reschedule(asyncio.get_running_loop().time() + SECONDS_FOR_EACH_TRY[0])
                elif answer.strip('"') != "ok":
                    raise ConnectionError(answer[:200])

    def give_up(self, fault: Exception) -> None:
        self.is_in_reach = False
        print(
            f"WARNING: The hash server {self.address} does not answer ({fault!r})."
            " The build goes on without it, so less may come from sstate.",
            flush=True,
        )
        while self.open:
            self.open.popitem()[1].set_result("")
