"""Storing, reading and signing the spec's installer, beside sha256sum, gpg and tar."""

import platform
import shutil
from pathlib import Path

from harness import HERE, Bench, print_row, seconds, succeed
from service import CURL, installer_of, seconds_between, started, unpack

BASELINE = """
sha256sum installer
gpg --batch --yes --detach-sign installer
tar --list --file payload >/dev/null
"""


def download_installer(bench: Bench) -> Path:
    with started(unpack(bench.folder), bench.data, SDK_FACTORY_DELTAS="false") as service:
        sdk = service.sdk_of(service.build(service.read_spec(bench.spec)))
        if not installer_of(sdk)["name"].endswith(".sh"):
            raise SystemExit("bench: the SDK is a bare archive, with no installer")
        service.shell(f"{CURL} -O {service.api}/sdks/{sdk['id']}/installer", bench.folder)
    return bench.folder / "installer"


def write_payload(installer: Path) -> None:
    with installer.open("rb") as source, installer.with_name("payload").open("wb") as payload:
        next(line for line in source if line == b"MARKER:\n")
        shutil.copyfileobj(source, payload)


def run(bench: Bench) -> None:
    installer = download_installer(bench)
    write_payload(installer)

    # A second service, whose jobs hand that installer over again instead of building it.
    home, data = unpack(bench.folder), bench.folder / "data"
    for step in ("checkout", "parse", "fetch", "build"):
        shutil.copy(HERE / "hand-over-installer", home / "containers/yocto" / step)
    # An SDK for another host is read, but not installed and tried.
    spec = {"distro": "poky", "host": "aarch64" if platform.machine() == "x86_64" else "x86_64"}

    keys = bench.folder / "gnupg"
    keys.mkdir(mode=0o700)

    def shell(script: str) -> None:
        succeed("bash", "-ec", script, folder=bench.folder, GNUPGHOME=str(keys))

    try:
        shell("gpg --batch --passphrase '' --quick-generate-key bench")
        with started(home, data, SDK_FACTORY_DELTAS="false") as service:
            (data / "caches/default/downloads").mkdir(parents=True)
            shutil.copy(installer, data / "caches/default/downloads")
            ours, baseline = bench.side_by_side(
                lambda: seconds_between(
                    service.build({**spec, "force": True}), "testing", "finished"
                ),
                lambda: seconds(lambda: shell(BASELINE)),
            )
    finally:
        shell("gpgconf --kill gpg-agent")
    work = f"Store, read and sign {installer.stat().st_size / 1e6:.0f} MB"
    print_row(work, f"{ours:.1f} s", f"{baseline:.1f} s", f"{ours / baseline:.2f}x the time")
