"""Sources a project's init line, with nobody to answer its questions."""

import contextlib
import os
import re
import select
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NoReturn

from reports import fail

# How source-init reports a `read` that got no answer, with its options.
UNANSWERED = re.compile("\1([^\1\2]*)\2")
AGREEMENT = re.compile(r"EULA|licen[cs]e|agreement|\bterms\b", re.I)
CONSENT = re.compile(r"accept|agree", re.I)
MOST_QUESTIONS = 10
MOST_OUTPUT = 2 << 20
MOST_SECONDS = 600


def source(line: str, folder: Path, variables: dict[str, str]) -> dict[str, str]:
    """Gives the variables that the line exported or changed."""
    print(f"Sourcing: {line}", flush=True)
    results = Path(tempfile.mkdtemp())
    with subprocess.Popen(
        [Path(__file__).with_name("source-init"), line, results],
        cwd=folder,
        env={**os.environ, **variables},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as shell:
        try:
            output = follow(shell)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
    if not (results / "after").exists():
        stop(output, f"it ended with status {shell.returncode}")
    show(output)
    before, after = (environment_in(results / name) for name in ("before", "after"))
    changed = {name: value for name, value in after.items() if before.get(name) != value}
    return {**changed, "PWD": after["PWD"]}


def follow(shell: "subprocess.Popen[bytes]") -> str:
    """Reads until the shell ends. A server that it started may keep the pipe open."""
    assert shell.stdout
    output, deadline = "", time.monotonic() + MOST_SECONDS
    while True:
        ended = shell.poll() is not None
        ready = select.select([shell.stdout], [], [], 0 if ended else 0.1)[0]
        chunk = os.read(shell.stdout.fileno(), 1 << 16) if ready else b""
        if ended and not chunk:
            return output
        output += chunk.decode(errors="replace")
        stop_if_asking(output)
        if len(output) > MOST_OUTPUT:
            stop(output, "it prints without end, as a script does that waits for an answer")
        if time.monotonic() > deadline:
            stop(output, f"it was still running after {MOST_SECONDS} seconds")


def stop_if_asking(output: str) -> None:
    """An empty answer could pass for a yes, so one question about a licence is enough."""
    for number, read in enumerate(UNANSWERED.finditer(output), 1):
        said = output[: read.end()]
        if asks_for_consent(said) or number == MOST_QUESTIONS:
            stop(said, "it asks a question, and nobody is there to answer")


def last_words(output: str) -> str:
    """The last line, and the prompt that `read -p` shows only on a terminal."""
    lines = UNANSWERED.sub(prompt_of, output[-2000:]).strip().splitlines()
    return lines[-1].strip()[:200] if lines else ""


def prompt_of(read: "re.Match[str]") -> str:
    prompt = re.search(r"-\w*p ?(.*?)(?: -\w)*(?: \w+)?$", read[1], re.S)
    return f"{prompt[1] if prompt else ''}\n"


def asks_for_consent(output: str) -> bool:
    question = last_words(output)
    return bool(AGREEMENT.search(question) or CONSENT.search(question) and AGREEMENT.search(output))


def stop(output: str, reason: str) -> NoReturn:
    show(output)
    if asks_for_consent(output):
        paragraphs = re.split(r"\n\s*\n", UNANSWERED.sub(prompt_of, output))
        about = " ".join(next(text for text in paragraphs if AGREEMENT.search(text)).split())
        fail(f"init stopped for a licence agreement: {about[:300]}")
    last = last_words(output)
    fail(f"init failed: {reason}" + (f". Its last words: {last}" if last else ""))


def show(output: str) -> None:
    """Indented, so that none of its lines is taken for one of ours."""
    for line in UNANSWERED.sub(prompt_of, output[:100_000]).splitlines():
        print(f"  {line[:1000]}")


def environment_in(file: Path) -> dict[str, str]:
    entries = (os.fsdecode(entry).partition("=") for entry in file.read_bytes().split(b"\0"))
    return {name: value for name, _, value in entries if re.fullmatch(r"[A-Za-z]\w*|_\w+", name)}
