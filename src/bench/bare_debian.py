"""mmdebstrap, tar and xz with no service, as the baseline of the rows on Debian SDKs."""

import tempfile
from pathlib import Path

from harness import seconds, succeed
from service import Json, Service

ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}
EXTRACT = """mmdebstrap --quiet --variant=extract --skip=check/qemu --architectures="$1" \
    --include="$2" --aptopt='Acquire::Check-Valid-Until "false"' "$3" "$4"
"""
PACK_AND_UNPACK = "tar -c -C tree . | xz -T0 -2 >sdk.tar.xz; mkdir sdk; tar -xJf sdk.tar.xz -C sdk"


def bare_debian_seconds(service: Service, sdk: Json, folder: Path) -> tuple[float, int]:
    """Also gives the archive's size. It takes the packages that the SDK has, and tests nothing."""
    listed = service.ask(f"sdks/{sdk['id']}/packages?limit=1000")["items"]

    def work(within: Path) -> None:
        (within / "tree").mkdir()
        for side, machine in (("host", ARCHITECTURES[sdk["host"]]), ("target", sdk["machine"])):
            names = ",".join(package["name"] for package in listed if package["side"] == side)
            arguments = (machine, names, sdk["release"], f"tree/{side}")
            succeed("sh", "-ec", EXTRACT, "sh", *arguments, folder=within)
        succeed("sh", "-ec", PACK_AND_UNPACK, folder=within)

    with tempfile.TemporaryDirectory(dir=folder) as name:
        return seconds(lambda: work(Path(name))), Path(name, "sdk.tar.xz").stat().st_size
