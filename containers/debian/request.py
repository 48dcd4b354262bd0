"""What the service asks for, in /job/request.json, and the packages that it comes to."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

JOB = Path("/job")
OUT = Path("/work/out")
SIDES = ("host", "target")


@dataclass(frozen=True)
class Machine:
    triplet: str
    yocto_arch: str
    kernel_arch: str
    meson_family: str


MACHINES = {
    "arm64": Machine("aarch64-linux-gnu", "aarch64", "arm64", "aarch64"),
    "armhf": Machine("arm-linux-gnueabihf", "arm", "arm", "arm"),
    "riscv64": Machine("riscv64-linux-gnu", "riscv64", "riscv", "riscv64"),
}
HOST_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}


@dataclass(frozen=True)
class Deb:
    side: str
    name: str
    version: str
    sha256: str

    @property
    def file(self) -> Path:
        return Path("/cache/debs", f"{self.sha256}.deb")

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
    distro: str
    suite: str
    gcc: str
    machine: str
    host: str
    packages: list[str]
    repositories: list[Repository]
    pins: list[Deb]

    @property
    def target(self) -> Machine:
        return MACHINES[self.machine]

    def architecture(self, side: str) -> str:
        return HOST_ARCHITECTURES[self.host] if side == "host" else self.machine

    def wanted(self, side: str) -> list[str]:
        if side == "host":
            return [f"g++-{self.gcc}-{self.target.triplet}", "make", "pkgconf-bin"]
        return ["libc6-dev", f"libstdc++-{self.gcc}-dev", *self.packages]


def read_request() -> Request:
    fields = json.loads((JOB / "request.json").read_text())
    fields["repositories"] = [Repository(**entry) for entry in fields["repositories"]]
    fields["pins"] = [Deb(**entry) for entry in fields["pins"]]
    return Request(**fields)


def read_lock() -> list[Deb]:
    return [Deb(**entry) for entry in json.loads((JOB / "lock.json").read_text())["packages"]]


def write_report(name: str, content: object) -> None:
    OUT.mkdir(exist_ok=True)
    (OUT / name).write_text(json.dumps(content, indent=2, sort_keys=True))
