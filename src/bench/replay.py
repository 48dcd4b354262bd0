"""A service whose jobs hand over a real installer, where building it again would take long."""

import platform
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import HERE, Bench
from service import CURL, Service, installer_of, started, unpack

# An SDK for another host is read and signed, but not installed and tried.
OTHER_HOST = "aarch64" if platform.machine() == "x86_64" else "x86_64"
SPEC = {"distro": "poky", "host": OTHER_HOST, "force": True}


def download_installer(bench: Bench) -> Path:
    with started(unpack(bench.folder), bench.data, SDK_FACTORY_DELTAS="false") as service:
        sdk = service.sdk_of(service.build(service.read_spec(bench.spec)))
        if not installer_of(sdk)["name"].endswith(".sh"):
            raise SystemExit("bench: the SDK is a bare archive, with no installer")
        service.shell(f"{CURL} -O {service.api}/sdks/{sdk['id']}/installer", bench.folder)
    return bench.folder / "installer"


@contextmanager
def replaying(installer: Path, log_lines: int = 0, **settings: str) -> Iterator[Service]:
    home, data = unpack(installer.parent), installer.parent / "data"
    for step in ("checkout", "parse", "fetch", "build"):
        shutil.copy(HERE / "hand-over-installer", home / "containers/yocto" / step)
    with started(home, data, **settings) as service:
        cache = data / "caches/default/trusted/downloads"
        cache.mkdir(parents=True)
        (cache / "installer").hardlink_to(installer)
        (cache / "log-lines").write_text(str(log_lines))
        yield service
