"""Storing, reading and signing the spec's installer, beside sha256sum, gpg and tar."""

import shutil
from pathlib import Path

from harness import Bench, print_row, seconds, succeed
from replay import SPEC, download_installer, replaying
from service import seconds_between

BASELINE = """
sha256sum installer
gpg --batch --yes --detach-sign installer
tar --list --file payload >/dev/null
"""


def write_payload(installer: Path) -> None:
    with installer.open("rb") as source, installer.with_name("payload").open("wb") as payload:
        next(line for line in source if line == b"MARKER:\n")
        shutil.copyfileobj(source, payload)


def run(bench: Bench) -> None:
    installer = download_installer(bench)
    write_payload(installer)
    keys = bench.folder / "gnupg"
    keys.mkdir(mode=0o700)

    def shell(script: str) -> None:
        succeed("bash", "-ec", script, folder=bench.folder, GNUPGHOME=str(keys))

    try:
        shell("gpg --batch --passphrase '' --quick-generate-key bench")
        with replaying(installer, SDK_FACTORY_DELTAS="false") as service:
            ours, baseline = bench.side_by_side(
                lambda: seconds_between(service.build(SPEC), "testing", "finished"),
                lambda: seconds(lambda: shell(BASELINE)),
            )
    finally:
        shell("gpgconf --kill gpg-agent")
    work = f"Store, read and sign {installer.stat().st_size / 1e6:.0f} MB"
    print_row(work, f"{ours:.1f} s", f"{baseline:.1f} s", f"{ours / baseline:.2f}x the time")
