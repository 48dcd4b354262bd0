"""How a job answers the service."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

OUT = Path("/work/out")


def write_report(name: str, content: object) -> None:
    OUT.mkdir(exist_ok=True)
    (OUT / name).write_text(json.dumps(content, separators=(",", ":"), sort_keys=True))


def fail(reason: str) -> NoReturn:
    sys.exit(f"ERROR: {reason}")


@contextmanager
def optional(what: str) -> Iterator[None]:
    """For an extra, which is not worth hours of building."""
    try:
        yield
    except Exception as fault:
        print(f"WARNING: The SDK goes without {what}: {fault!r}")
