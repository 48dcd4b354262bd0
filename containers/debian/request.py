"""What the service asks for, in /job/request.json, and the packages that it comes to."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import compress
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

    @property
    def own_file(self) -> Path:
        return Path("/cache/debs", f"{self.sha256}.deb")

    @property
    def file(self) -> Path:
        """A more trusted cache's copy, unless this build's own cache has one."""
        shared = sorted(Path("/cache/shared").glob(f"*/debs/{self.own_file.name}"))
        return shared[0] if shared and not self.own_file.exists() else self.own_file

    def is_cached(self) -> bool:
        if not self.file.is_file():
            return False
        with self.file.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest() == self.sha256


@dataclass(frozen=True)
class Repository:
    url: str
    suite: str
    components: list[str]
    keyring: str


@dataclass(frozen=True)
class Request:
    """Pins and the base's inherited packages are always taken; preferred ones only if needed."""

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
    packageFeed: bool

    @property
    def target(self) -> Machine:
        return MACHINES[self.machine]

    def architecture(self, side: str) -> str:
        return HOST_ARCHITECTURES[self.host] if side == "host" else self.machine

    @property
    def is_native(self) -> bool:
        """Debian has no cross compiler from an architecture to itself."""
        return self.architecture("host") == self.machine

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


def cached_among(debs: list[Deb]) -> list[Deb]:
    return list(compress(debs, in_parallel(Deb.is_cached, debs)))


def read_request() -> Request:
    fields = json.loads((JOB / "request.json").read_text())
    fields["repositories"] = [Repository(**entry) for entry in fields["repositories"]]
    for name in ("pins", "inherited", "preferred"):
        fields[name] = [Deb(**entry) for entry in fields[name]]
    return Request(**fields)


def read_lock() -> list[Deb]:
    return [Deb(**entry) for entry in json.loads((JOB / "lock.json").read_text())["packages"]]


def write_report(name: str, content: object) -> None:
    OUT.mkdir(exist_ok=True)
    (OUT / name).write_text(json.dumps(content, indent=2, sort_keys=True))
