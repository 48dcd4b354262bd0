"""Times each piece of work in turn with its baseline, and prints the medians as Markdown."""

import argparse
import os
import signal
import sys
import tempfile
from pathlib import Path

import build_rows
import catalogue_rows
import change_rows
import delivery_rows
import exactness_rows
import loading_rows
import memory_row
import signing_row
import sstate_rows
import vulnerability_rows
from harness import Bench, print_row

GROUPS = {
    "build": build_rows.run,
    "change": change_rows.run,
    "sizes": change_rows.run_on_two_sizes,
    "exactness": exactness_rows.run,
    "sstate": sstate_rows.run,
    "signing": signing_row.run,
    "delivery": delivery_rows.run,
    "catalogue": catalogue_rows.run,
    "vulnerabilities": vulnerability_rows.run,
    "memory": memory_row.run,
    "loading": loading_rows.run,
}


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bin/bench", description=__doc__)
    parser.add_argument("spec", type=Path, nargs="?", help="the SDK to measure")
    parser.add_argument("--changed", type=Path, help="the same, with one library changed")
    parser.add_argument("--library", default="glibc", help="a recipe that many others need")
    parser.add_argument("--add", nargs="+", default=[], metavar="PACKAGE:HEADER", help="libraries")
    parser.add_argument("--larger", type=Path, help="a larger SDK to add them to")
    parser.add_argument("--sets", type=Path, help="packages to derive an SDK with, a set a line")
    parser.add_argument("--only", action="append", choices=GROUPS, help="can be repeated")
    parser.add_argument("--runs", type=int, default=5)
    given = parser.parse_args()
    if not given.spec and given.only != ["loading"]:
        parser.error("a spec is needed, except with --only loading")
    for spec in (given.spec, given.changed, given.larger, given.sets):
        if spec and not spec.is_file():
            parser.error(f"there is no file {spec}")
    if given.runs < 1:
        parser.error("--runs has to be at least 1")
    return given


def main() -> None:
    given = read_arguments()
    # As an exception, so that the servers are stopped.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("bench: stopped"))
    spec = given.spec or Path("No SDK")
    print(f"{spec.name}, {os.cpu_count()} cores, runs: {given.runs}\n")
    print_row("Work", "Ours", "Baseline", "Result")
    print("|---|---|---|---|")
    with tempfile.TemporaryDirectory(prefix="bench-") as name:
        # nginx's workers and the sandbox's jobs are other users.
        os.chmod(name, 0o755)
        data = Path(os.environ.get("SDK_FACTORY_DATA_DIR", f"{name}/data")).resolve()
        changed = given.changed and given.changed.resolve()
        for group in dict.fromkeys(given.only or GROUPS):
            folder = Path(name, group)
            folder.mkdir()
            further = (given.library, given.add, given.larger, given.sets)
            GROUPS[group](Bench(spec.resolve(), changed, given.runs, folder, data, *further))


if __name__ == "__main__":
    main()
