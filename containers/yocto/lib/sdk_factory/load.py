"""How busy the sandbox is.

BitBake's and make's own limits go by the load and pressure of the whole host, which other jobs
share. /proc lists this container's processes alone.
"""

import os
from pathlib import Path
from typing import NamedTuple

# The rest is for the tasks that are running, which may yet grow.
USABLE_MEMORY = 0.75


class Load(NamedTuple):
    runnable: int
    memory_bytes: int

    def leaves_room(self, threads: int, memory_limit: int) -> bool:
        return self.runnable <= threads and self.memory_bytes < USABLE_MEMORY * memory_limit


def measure(proc: Path = Path("/proc")) -> Load:
    """That of every process but the caller."""
    runnable = pages = 0
    for process in proc.glob("[0-9]*"):
        if process.name == str(os.getpid()):
            continue
        try:
            _, resident, of_files = map(int, (process / "statm").read_text().split()[:3])
            pages += resident - of_files
            runnable += sum(map(is_runnable, process.glob("task/*/stat")))
        except (OSError, ValueError):
            continue  # It has just ended.
    return Load(runnable, pages * os.sysconf("SC_PAGE_SIZE"))


def is_runnable(stat: Path) -> bool:
    # The state follows the program's name, which can hold any bytes.
    return stat.read_bytes().rpartition(b") ")[2].startswith(b"R")
