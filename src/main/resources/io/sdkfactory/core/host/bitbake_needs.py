"""Prints those of the needs in its argument that are not met here."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path

CLONE_NEWUSER, CLONE_NEWNET = 0x10000000, 0x40000000


def user_namespaces() -> bool:
    """BitBake does without a namespace that is refused, but not with one that it cannot use."""
    user = os.getuid()
    if os.fork() == 0:
        try:
            if ctypes.CDLL(None).unshare(CLONE_NEWUSER | CLONE_NEWNET) == 0:
                Path("/proc/self/uid_map").write_text(f"{user} {user} 1")
        finally:
            os._exit(int(os.getuid() != user))
    return os.wait()[1] == 0


def signals() -> bool:
    child = subprocess.Popen(["sleep", "3"])
    child.terminate()
    return child.wait() < 0


def execution() -> bool:
    """Whether programs in the present folder can be run."""
    return not os.statvfs(".").f_flag & os.ST_NOEXEC


for need in sys.argv[1].split(","):
    trials = {"user-namespaces": user_namespaces, "signals": signals, "execution": execution}
    try:
        is_met = trials[need]()
    except PermissionError:
        is_met = False
    if not is_met:
        print(need)
