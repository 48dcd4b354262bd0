"""What every row needs: its inputs, a clock, servers, and a line of the table."""

import os
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import TypeAlias

HERE = Path(__file__).parent
PATIENCE_SECONDS = 24 * 3600
Server: TypeAlias = "subprocess.Popen[bytes]"
Timed = Callable[[], float]


@dataclass(frozen=True)
class Bench:
    spec: Path
    changed: Path | None
    runs: int
    folder: Path
    data: Path
    library: str
    libraries: list[str]
    larger: Path | None
    sets: Path | None

    def side_by_side(self, *works: Timed) -> list[float]:
        """Each one's median. They take turns, so that the machine's moods fall on all alike."""
        rounds = [[work() for work in works] for _ in range(self.runs)]
        return [median(times) for times in zip(*rounds)]


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def seconds(work: Callable[[], object]) -> float:
    # So that one run does not pay for writing back what the last one left.
    os.sync()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def succeed(*command: str | Path, folder: Path | None = None, **variables: str) -> str:
    done = subprocess.run(
        command, cwd=folder, env=os.environ | variables, capture_output=True, errors="replace"
    )
    if done.returncode:
        words = " ".join(map(str, command))
        raise SystemExit(f"bench: {words}\nfailed:\n{(done.stdout + done.stderr)[-4000:]}")
    return done.stdout


def engine() -> str:
    return os.environ["SDK_FACTORY_SANDBOX_ENGINE"]


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def wait_until(holds: Callable[[], object], server: Server) -> None:
    """A refused connection or request counts as not yet."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            if holds():
                return
        except OSError:
            pass
        time.sleep(0.5)
    raise SystemExit(f"bench: {server.args!r} has ended, or has made no progress")


@contextmanager
def running(command: list[str], log: Path, **variables: str) -> Iterator[Server]:
    with log.open("wb") as output:
        with subprocess.Popen(
            command, env=os.environ | variables, stdout=output, stderr=output
        ) as process:
            try:
                yield process
            except SystemExit as failure:
                said = log.read_text(errors="replace")[-2000:]
                raise SystemExit(f"{failure}\nThe end of {log.name}:\n{said}") from None
            finally:
                process.terminate()
