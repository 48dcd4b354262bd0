"""How a job answers the service."""

import json
import sys
from pathlib import Path
from typing import NoReturn

OUT = Path("/work/out")


def write_report(name: str, content: object) -> None:
    OUT.mkdir(exist_ok=True)
    (OUT / name).write_text(json.dumps(content, indent=2, sort_keys=True))


def fail(reason: str) -> NoReturn:
    sys.exit(f"ERROR: {reason}")
