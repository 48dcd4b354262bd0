"""Times each piece of work in turn with its baseline, and prints the medians as Markdown."""

import argparse
import json
import os
import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

from bench_service import CHANNEL, Service, await_success, free_port, get, running, started

CURL = 'curl -sSf -H "Authorization: Bearer $SDK_FACTORY_TOKEN"'
NGINX = """
daemon off; worker_processes auto; pid nginx.pid; error_log stderr; events {{}}
http {{
    sendfile on; access_log off;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t;
    uwsgi_temp_path t; scgi_temp_path t;
    server {{ listen 127.0.0.1:{port}; root .; }}
}}
"""


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


class Bench:
    def __init__(self, service: Service, folder: Path, spec: Path, runs: int) -> None:
        self.service = service
        self.folder = folder
        self.runs = runs
        self.sdk = service.publish(spec, folder)
        service.shell(f"{CURL} -O {service.api}/keys.gpg -O {self.sdk}/installer", folder)

    def seconds(self, script: str, folder: Path) -> float:
        # So that one run does not pay for writing back what the last one left.
        os.sync()
        start = time.perf_counter()
        self.service.shell(script, folder)
        return time.perf_counter() - start

    def seconds_afresh(self, script: str) -> float:
        with tempfile.TemporaryDirectory(dir=self.folder) as empty:
            return self.seconds(script, Path(empty))

    def side_by_side(self, ours: str, baseline: str) -> tuple[float, float]:
        times = [self.seconds_afresh(script) for script in (ours, baseline) * self.runs]
        return median(times[0::2]), median(times[1::2])

    def cold_install(self) -> None:
        ours, baseline = self.side_by_side(
            f"sdk-factory install --channel {CHANNEL} --dir sdk",
            f"{CURL} -O {self.sdk}/installer -O {self.sdk}/installer.asc\n"
            "gpgv --keyring ../keys.gpg installer.asc installer\n"
            "sh installer -y -d $PWD/sdk",
        )
        speed = f"{baseline / ours:.2f}x as fast"
        print_row("`install`, empty cache", f"{ours:.1f} s", f"{baseline:.1f} s", speed)

    def downloads(self) -> None:
        port = free_port()
        (self.folder / "nginx.conf").write_text(NGINX.format(port=port))
        command = ["nginx", "-e", "stderr", "-p", str(self.folder), "-c", "nginx.conf"]
        with running(command, self.folder / "nginx.log") as nginx:
            await_success(lambda: get(f"http://127.0.0.1:{port}/keys.gpg"), nginx)
            for clients in (1, 32):
                curl = f"{CURL} -Z --parallel-immediate --parallel-max {clients} >/dev/null "
                ours, baseline = self.side_by_side(
                    curl + f"-o /dev/null {self.sdk}/installer " * 32,
                    curl + f"-o /dev/null http://127.0.0.1:{port}/installer " * 32,
                )
                work = f"32 downloads, {clients} at a time"
                speed = f"{baseline / ours:.2f}x the throughput"
                print_row(work, f"{ours:.2f} s", f"{baseline:.2f} s", speed)

    def warm_run(self, project: Path) -> None:
        script = next((project / "cache/sdks").glob("*/environment-setup-*"))
        ours, baseline = self.side_by_side(
            f"cd {project}; SDK_FACTORY_CACHE_DIR=cache sdk-factory run -- true", f". {script}"
        )
        added = f"{ours - baseline:.2f} s added"
        print_row("`run`, warm cache", f"{ours:.2f} s", f"{baseline:.2f} s", added)

    def refresh(self, project: Path, changed: Path) -> None:
        sdk = self.service.publish(changed, self.folder)
        before = self.service.bytes_served()
        self.service.shell("sdk-factory refresh; sdk-factory install", project)
        ours = self.service.bytes_served() - before
        baseline = len(get(f"{sdk}/installer", self.service.token))
        share = f"{ours / baseline:.1%} of the bytes"
        sizes = (f"{size / 1e6:.1f} MB" for size in (ours, baseline))
        print_row("`refresh` and `install`", *sizes, share)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bin/bench", description=__doc__)
    parser.add_argument("spec", type=Path, help="the SDK to measure")
    parser.add_argument("--changed", type=Path, help="the same, with one library changed")
    parser.add_argument("--runs", type=int, default=5)
    given = parser.parse_args()
    for spec in (given.spec, given.changed):
        if spec and not spec.is_file():
            parser.error(f"there is no file {spec}")
    if given.runs < 1:
        parser.error("--runs has to be at least 1")
    folder = Path(tempfile.mkdtemp(prefix="bench-"))
    # nginx's workers are another user.
    folder.chmod(0o755)
    try:
        with started(folder) as service:
            bench = Bench(service, folder, given.spec, given.runs)
            unpacked = json.loads(get(bench.sdk, service.token))["installedSize"] / 1e6
            print(f"{unpacked:.0f} MB unpacked, {os.cpu_count()} cores, {given.runs} runs\n")
            print("| Work | Ours | Baseline | Result |\n|---|---|---|---|")
            bench.cold_install()
            bench.downloads()
            project = folder / "project"
            (project / ".git").mkdir(parents=True)
            service.shell(f"sdk-factory refresh --channel {CHANNEL}; sdk-factory install", project)
            bench.warm_run(project)
            if given.changed:
                bench.refresh(project, given.changed)
            else:
                print_row("`refresh` and `install`", "", "", "needs --changed")
    finally:
        shutil.rmtree(folder)


if __name__ == "__main__":
    main()
