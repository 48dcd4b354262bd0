"""Says at the start if the disk is too small for the task graph that was just made.

docs/operations.md#sizing says what the figures rest on.
"""

import os
import shutil
from pathlib import Path

from report_recipes import recipe_facts
from reports import fail

GB = 1 << 30
BYTES_PER_RECIPE = 100 << 20
# With less than this part of the estimate, no build from source gets to its end.
HOPELESS = 1 / 3


def check(recipes: int, free: int, may_reuse: bool) -> None:
    needed = recipes * BYTES_PER_RECIPE
    finding = f"{free / GB:.1f} GB is free, and building {recipes} recipes from source"
    finding += f" takes about {needed / GB:.0f} GB"
    if free < HOPELESS * needed and not may_reuse:
        fail(f"The disk is too small: {finding}")
    if free < needed:
        print(f"WARNING: The disk may be too small: {finding}.")


def main() -> None:
    recipes = len(Path("pn-buildlist").read_text().split())
    caches = [Path("/cache/sstate"), *Path("/cache/shared").glob("*/sstate")]
    cached = any(files for cache in caches for _, _, files in os.walk(cache))
    mirrored = any(facts["has_sstate_mirror"] for facts in recipe_facts())
    check(recipes, shutil.disk_usage("/work").free, cached or mirrored)


if __name__ == "__main__":
    main()
