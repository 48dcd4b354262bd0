"""emulate.py EMULATOR SYSROOT LIBRARY_PATH PROGRAM...: runs the samples under qemu-user.

qemu's default processor lacks the instructions of many tunes, so one is chosen by $CC's flags.
"""

import os
import re
import resource
import signal
import subprocess
import sys

NOT_APPLICABLE = 77
SECONDS = 120
ILLEGAL_INSTRUCTION = -signal.SIGILL


def models_of(emulator: str) -> list[str]:
    """Each architecture lists them in its own way, some after the name of the family."""
    listing = subprocess.run([emulator, "-cpu", "help"], capture_output=True, text=True).stdout
    listing = listing.partition("Recognized CPUID flags")[0]
    return re.findall(r"^ *(?:(?:PowerPC|MIPS|x86|s390) +'?)?([\w.+-]+)(?!.*:$)", listing, re.M)


def in_order_of_fit(models: list[str], flags: str) -> list[str | None]:
    """The one with every feature, the tune's, the default (None), and then the rest."""
    tunes = [tune.lower() for tune in re.findall(r"-m(?:cpu|arch)=([\w.-]+)", flags)]
    named = [m for m in models if m.lower().removeprefix("mpc").removesuffix("-generic") in tunes]
    likely = [*(["max"] if "max" in models else []), *named]
    return [*likely, None, *(model for model in models if model not in likely)]


def run(command: list[str], model: str | None, program: str) -> tuple[int, str]:
    choice = ["-cpu", model] if model else []
    try:
        ended = subprocess.run(
            [*command, *choice, f"./{program}"],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=SECONDS,
        )
    except subprocess.TimeoutExpired:
        sys.exit(f"{program} did not end within {SECONDS} s")
    return ended.returncode, ended.stdout.strip()


def check(command: list[str], models: list[str | None], program: str) -> bool:
    """False if no model has all of the program's instructions."""
    def is_right(status: int, printed: str) -> bool:
        return status == 0 and f"{program}: 42" in printed.splitlines()

    status, printed = run(command, models[0], program)
    if status == ILLEGAL_INSTRUCTION:
        return any(is_right(*run(command, model, program)) for model in models[1:])
    if not is_right(status, printed):
        emulator = os.path.basename(command[0])
        sys.exit(f"{printed}\n{program} ended with status {status} under {emulator}")
    return True


def main() -> None:
    emulator, sysroot, libraries, *programs = sys.argv[1:]
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    command = [emulator, "-L", sysroot, "-E", f"LD_LIBRARY_PATH={libraries}"]
    models = in_order_of_fit(models_of(emulator), os.environ.get("CC", ""))
    if not all([check(command, models, program) for program in programs]):
        print(f"none of {os.path.basename(emulator)}'s processors has the tune's instructions")
        sys.exit(NOT_APPLICABLE)


if __name__ == "__main__":
    main()
