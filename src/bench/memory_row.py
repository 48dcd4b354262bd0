"""The service's memory while it logs, reads, signs, chunks and serves, in a small heap."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import Bench, print_row
from replay import SPEC, download_installer, replaying
from service import CURL, installer_of

HEAP_MIB = 256
DOWNLOADS = 32
LOG_LINES = 5_000_000


def peak_resident_bytes(pid: int) -> int:
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0])


def run(bench: Bench) -> None:
    with replaying(download_installer(bench), LOG_LINES, JAVA_OPTS=f"-Xmx{HEAP_MIB}m") as service:
        build = service.submit(SPEC)
        log = f"{service.api}/builds/{build['id']}/log"
        service.shell(f"{CURL} -H 'Accept: text/event-stream' -o /dev/null {log}", bench.folder)
        sdk = service.sdk_of(service.await_success(build))
        installer = installer_of(sdk)
        download = f"{CURL} {service.api}/sdks/{sdk['id']}/installer"
        scripts = [f"{CURL} {log} | wc --bytes", f"{download} | sha256sum"]
        scripts += [f"{download} -o /dev/null"] * (DOWNLOADS - 1)
        with ThreadPoolExecutor(len(scripts)) as clients:
            log_bytes, digest, *_ = clients.map(lambda s: service.shell(s, bench.folder), scripts)
        if not digest.startswith(installer["sha256"]):
            raise SystemExit("bench: a download has the wrong digest")
        service.await_chunks(sdk)
        peak = peak_resident_bytes(service.process.pid)

    work = f"{installer['size'] / 1e6:.0f} MB installer, {DOWNLOADS} downloads"
    work += f", {int(log_bytes) / 1e6:.0f} MB log"
    print_row(work, f"{peak / 2**20:.0f} MiB resident at most", "", f"works in {HEAP_MIB} MiB heap")
