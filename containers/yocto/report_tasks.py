"""Reports the tasks that buildstats has recorded. It runs when the build step ends, well or not."""

import re
from pathlib import Path

from reports import write_report


def number(stats: dict[str, str], *names: str) -> float:
    return sum(float(stats.get(name, "0").split()[0]) for name in names)


def read_task(file: Path) -> dict[str, str]:
    lines = (line.partition(": ") for line in file.read_text(errors="replace").splitlines())
    return {"file": str(file), **{name: value for name, _, value in lines if value.strip()}}


def describe(stats: dict[str, str], first_start: float) -> dict[str, object]:
    file = Path(stats["file"])
    times = [f"{whose}rusage ru_{kind}time" for whose in ("", "Child ") for kind in "us"]
    return {
        "recipe": re.sub(r"-[^-]+-r[^-]+$", "", file.parent.name),
        "task": file.name.removesuffix("_setscene"),
        "start": round(number(stats, "Started") - first_start, 2),
        "seconds": round(number(stats, "Ended") - number(stats, "Started"), 2),
        "cpuSeconds": round(number(stats, *times), 2),
        "bytesRead": int(number(stats, "IO read_bytes")),
        "bytesWritten": int(number(stats, "IO write_bytes")),
        "reused": file.name.endswith("_setscene"),
        "failed": stats.get("Status", "").startswith("FAILED"),
    }


def main() -> None:
    every = (read_task(file) for file in Path().glob("tmp*/buildstats/*/*/do_*") if file.is_file())
    ended = [stats for stats in every if "Started" in stats and "Ended" in stats]
    first_start = min((number(stats, "Started") for stats in ended), default=0)
    write_report("tasks.json", [describe(stats, first_start) for stats in ended])


if __name__ == "__main__":
    main()
