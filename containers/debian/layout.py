"""Where the parts of an SDK lie, and the values that its files are filled in with."""

from dataclasses import dataclass
from pathlib import Path

from request import Request
from templates import render

# The installer replaces this with the real folder. It is Yocto's, so one check fits both.
PLACEHOLDER = "/usr/local/oe-sdk-hardcoded-buildpath"
# Debian 13 builds these into its compilers for 32-bit processors.
TIME_64 = " -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64"


@dataclass(frozen=True)
class Layout:
    request: Request
    tree: Path

    @property
    def host(self) -> Path:
        return self.tree / "sysroots" / f"{self.request.host}-debiansdk-linux"

    @property
    def sysroot(self) -> Path:
        return self.tree / "sysroots" / self.request.target.triplet

    @property
    def programs(self) -> Path:
        return self.host / "usr/bin"

    def root_of(self, side: str) -> Path:
        return self.host if side == "host" else self.sysroot

    def render(self, name: str, destination: Path, executable: bool = False) -> None:
        request, target = self.request, self.request.target
        render(
            name,
            destination,
            SDKPATH=PLACEHOLDER,
            HOST_ROOT=str(self.host.relative_to(self.tree)),
            TARGET_ROOT=str(self.sysroot.relative_to(self.tree)),
            HOST=request.host,
            TRIPLET=target.triplet,
            ARCH=target.yocto_arch,
            KERNEL_ARCH=target.kernel_arch,
            MESON_FAMILY=target.meson_family,
            RUST_TARGET=target.rust_target,
            CARGO_TARGET=target.rust_target.upper().replace("-", "_"),
            ABI_MACROS=TIME_64 if request.machine == "armhf" and int(request.gcc) >= 13 else "",
            GO_ARCH=target.go_arch,
            VERSION=request.distro.rpartition("-")[2],
        )
        if executable:
            destination.chmod(0o755)
