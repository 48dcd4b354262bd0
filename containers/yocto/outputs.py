"""Reads what classes/output-facts.bbclass wrote down."""

import json
from pathlib import Path

from reports import fail

Variables = dict[str, str]


def variables_of(target: str, task: str) -> Variables:
    """As that task saw them."""
    file = Path("/work/outputs", f"{target.removeprefix('mc:default:')}:do_{task}")
    if not file.is_file():
        fail(f"BitBake succeeded but did not run do_{task} of {target}")
    variables: Variables = json.loads(file.read_text())
    return variables
