"""Runs the programs in advisories/, whose findings are warnings and never stop an SDK.

Each ends as a check does. Its findings are the lines that start with "finding: ", or else its last
lines. They run side by side, and what has not ended at the deadline is stopped.
"""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
NAMES = (
    "libraries", "sysroot", "host-headers", "go", "rust", "clang", "bindgen", "introspection",
    "gdb", "kernel-module",
)
SECONDS = 55
NOT_APPLICABLE = 77
FINDING = "finding: "
MOST_FINDINGS = 20
LAST_LINES = 5


@dataclass
class Advisory:
    name: str
    script: str
    result: str
    detail: str | None
    warnings: list[str]


@dataclass
class Running:
    name: str
    script: Path
    folder: Path
    process: "subprocess.Popen[bytes]"


def advise(scripts: list[Path]) -> list[Advisory]:
    deadline = time.monotonic() + SECONDS
    running = [start(name, script) for script in scripts for name in NAMES]
    return [finish(one, deadline) for one in running]


def start(name: str, script: Path) -> Running:
    folder = Path(tempfile.mkdtemp(prefix="advisory-", dir=os.getcwd()))
    with (folder / "output").open("wb") as output:
        process = subprocess.Popen(
            ["bash", "-c", '. "$0" >/dev/null && exec "$1"', script, HERE / "advisories" / name],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
    return Running(name, script, folder, process)


def finish(running: Running, deadline: float) -> Advisory:
    with contextlib.suppress(subprocess.TimeoutExpired):
        running.process.wait(max(0, deadline - time.monotonic()))
    status = running.process.poll()
    with contextlib.suppress(ProcessLookupError):
        os.killpg(running.process.pid, signal.SIGKILL)
    lines = printed_by(running)
    warnings = sorted({line.removeprefix(FINDING) for line in lines if line.startswith(FINDING)})
    detail = None
    if status is None:
        detail = f"it was stopped after {SECONDS} s"
    elif status == NOT_APPLICABLE:
        detail = lines[-1] if lines else ""
    elif status != 0 and not warnings:
        warnings = ["\n".join(lines[-LAST_LINES:]) or f"it ended with status {status}"]
    if len(warnings) > MOST_FINDINGS:
        warnings[MOST_FINDINGS:] = [f"and {len(warnings) - MOST_FINDINGS} more"]
    result = "warned" if warnings else "passed" if detail is None else "skipped"
    for warning in warnings:
        print(f"WARNING: {running.name}: {warning}")
    print(f"Advisory {running.name}: {result}", flush=True)
    return Advisory(running.name, running.script.name, result, detail, warnings)


def printed_by(running: Running) -> list[str]:
    """Without what differs from run to run, so that a diff shows only real changes."""
    with (running.folder / "output").open("rb") as output:
        text = output.read(4 << 20).decode(errors="replace")
    text = text.replace(f"{running.folder}/", "")
    text = re.sub(rf"{re.escape(os.environ['TEST_SDK'])}/(sysroots/[^/\s]+/)?", "/", text)
    return [line.rstrip()[:400] for line in text.splitlines() if line.strip()]
