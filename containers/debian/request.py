"""What the service asks for, in /job/request.json, and the packages that it comes to."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

JOB = Path("/job")
OUT = Path("/work/out")
SIDES = ("host", "target")
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Machine:
    triplet: str
    yocto_arch: str
    kernel_arch: str
    meson_family: str
    rust_cpu: str
    go_arch: str

    @property
    def rust_target(self) -> str:
        return f"{self.rust_cpu}-unknown-{self.triplet.partition('-')[2]}"


MACHINES = {
    "amd64": Machine("x86_64-linux-gnu", "x86_64", "x86", "x86_64", "x86_64", "amd64"),
    "arm64": Machine("aarch64-linux-gnu", "aarch64", "arm64", "aarch64", "aarch64", "arm64"),
    "armhf": Machine("arm-linux-gnueabihf", "arm", "arm", "arm", "armv7", "arm"),
    "riscv64": Machine("riscv64-linux-gnu", "riscv64", "riscv", "riscv64", "riscv64gc", "riscv64"),
}
# What makes a tool that the spec asks for work for the target.
HOST_COMPANIONS = {"gdb": "gdb-multiarch"}
TARGET_COMPANIONS = {"cargo": "libstd-rust-dev", "rustc": "libstd-rust-dev"}
HOST_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}


@dataclass(frozen=True)
class Deb:
    side: str
    name: str
    version: str
    sha256: str


@dataclass(frozen=True)
class Version:
    side: str
    name: str
    version: str


@dataclass(frozen=True)
class Installed:
    """On a device. `architecture` and `source`, which is dpkg's field, are empty if unknown."""

    name: str
    version: str
    architecture: str
    source: str


@dataclass(frozen=True)
class Repository:
    url: str
    suite: str
    components: list[str]
    keyring: str


@dataclass(frozen=True)
class Request:
    """Pins, inherited packages and `versions` are always taken.

    Preferred packages and the device's are taken only if needed, and in that order.
    """

    distro: str
    suite: str
    gcc: str
    machine: str
    host: str
    packages: list[str]
    hostPackages: list[str]
    generators: dict[str, list[str]]
    repositories: list[Repository]
    pins: list[Deb]
    inherited: list[Deb]
    preferred: list[Deb]
    companions: list[str]
    versions: list[Version]
    device: list[Installed]
    snapshots: str
    debugMirror: str

    @property
    def target(self) -> Machine:
        return MACHINES[self.machine]

    def architecture(self, side: str) -> str:
        return HOST_ARCHITECTURES[self.host] if side == "host" else self.machine

    @property
    def is_native(self) -> bool:
        """Debian has no cross compiler from an architecture to itself."""
        return self.architecture("host") == self.machine

    def installed(self, side: str) -> dict[str, Installed]:
        """The device's packages. One that is known to be for the machine beats its namesakes."""
        kinds = ("", "all", self.machine) if side == "target" else ()
        return {one.name: one for kind in kinds for one in self.device if one.architecture == kind}

    def wanted(self, side: str) -> list[str]:
        companions = HOST_COMPANIONS if side == "host" else TARGET_COMPANIONS
        more = [companions[name] for name in self.hostPackages if name in companions]
        if side == "target":
            return ["libc6-dev", f"libstdc++-{self.gcc}-dev", *self.packages, *more]
        suffix = "" if self.is_native else f"-{self.target.triplet.replace('_', '-')}"
        return [f"g++-{self.gcc}{suffix}", "make", "pkgconf-bin", *self.hostPackages, *more]


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Gives the results in order. Threads do, as hashing and other programs do the work."""
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as threads:
        yield from threads.map(work, items)


def read_request() -> Request:
    fields = json.loads((JOB / "request.json").read_text())
    kinds: dict[str, type] = {"repositories": Repository, "versions": Version, "device": Installed}
    for name, kind in (kinds | dict.fromkeys(("pins", "inherited", "preferred"), Deb)).items():
        fields[name] = [kind(**entry) for entry in fields[name]]
    return Request(**fields)


def read_lock() -> list[Deb]:
    return [Deb(**entry) for entry in json.loads((JOB / "lock.json").read_text())["packages"]]


def write_report(name: str, content: object) -> None:
    OUT.mkdir(exist_ok=True)
    (OUT / name).write_text(json.dumps(content, indent=2, sort_keys=True))
