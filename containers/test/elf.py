"""Reads what processor an ELF file is for.

elf.py check ARCH FILE...   fails unless each file is for Yocto's architecture ARCH
elf.py emulator FILE        prints the name of the qemu-user program for the file, if there is one
"""

import re
import sys
from typing import Literal, NamedTuple

NOT_APPLICABLE = 77


class Processor(NamedTuple):
    machine: int
    bits: int
    endian: Literal["little", "big"]


class Architecture(NamedTuple):
    yocto_names: str
    emulator: str | None


KNOWN = {
    Processor(3, 32, "little"): Architecture("i[3-6]86", "i386"),
    Processor(62, 64, "little"): Architecture("x86_64", "x86_64"),
    Processor(62, 32, "little"): Architecture("x86_64", None),
    Processor(40, 32, "little"): Architecture("arm", "arm"),
    Processor(40, 32, "big"): Architecture("armeb", "armeb"),
    Processor(183, 64, "little"): Architecture("aarch64", "aarch64"),
    Processor(183, 64, "big"): Architecture("aarch64_be", "aarch64_be"),
    Processor(243, 32, "little"): Architecture("riscv32", "riscv32"),
    Processor(243, 64, "little"): Architecture("riscv64", "riscv64"),
    Processor(20, 32, "big"): Architecture("powerpc", "ppc"),
    Processor(21, 64, "big"): Architecture("powerpc64", "ppc64"),
    Processor(21, 64, "little"): Architecture("powerpc64le", "ppc64le"),
    Processor(8, 32, "big"): Architecture("mips(?!.*el$).*", "mips"),
    Processor(8, 32, "little"): Architecture("mips.*el", "mipsel"),
    Processor(8, 64, "big"): Architecture("mips(isa)?64(r6)?", "mips64"),
    Processor(8, 64, "little"): Architecture("mips(isa)?64(r6)?el", "mips64el"),
    Processor(258, 64, "little"): Architecture("loongarch64", "loongarch64"),
}


def processor_of(file: str) -> Processor:
    with open(file, "rb") as content:
        header = content.read(20)
    if len(header) < 20 or header[:4] != b"\x7fELF":
        sys.exit(f"{file} is not an ELF file")
    endian: Literal["little", "big"] = "little" if header[5] == 1 else "big"
    return Processor(int.from_bytes(header[18:20], endian), 32 * header[4], endian)


def check(architecture: str, files: list[str]) -> None:
    if not architecture:
        sys.exit("the environment script does not set OECORE_TARGET_ARCH")
    fitting = [p for p, known in KNOWN.items() if re.fullmatch(known.yocto_names, architecture)]
    if not fitting:
        print(f"the ELF machine of {architecture} is not known here")
        sys.exit(NOT_APPLICABLE)
    for file in files:
        found = processor_of(file)
        if found not in fitting:
            name = KNOWN[found].yocto_names if found in KNOWN else f"ELF machine {found.machine}"
            sys.exit(f"{file} is for {name}, but the SDK's target is {architecture}")


def main() -> None:
    if sys.argv[1] == "check":
        check(sys.argv[2], sys.argv[3:])
    elif (known := KNOWN.get(processor_of(sys.argv[2]))) and known.emulator:
        print(f"qemu-{known.emulator}")


if __name__ == "__main__":
    main()
