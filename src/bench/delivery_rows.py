"""Installing, downloading, running and refreshing, beside what a user would do without us."""

import tempfile
from dataclasses import replace
from pathlib import Path

from harness import Bench, Timed, free_port, print_row, running, seconds, wait_until
from service import CURL, Json, Service, installer_of, request, started, unpack

CHANNEL = "bench"
DOWNLOADS = 32
NGINX = """
daemon off; worker_processes auto; pid nginx.pid; error_log stderr; events {{}}
http {{
    sendfile on; access_log off;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t;
    uwsgi_temp_path t; scgi_temp_path t;
    server {{ listen 127.0.0.1:{port}; root .; }}
}}
"""


class Delivery:
    def __init__(self, bench: Bench, service: Service) -> None:
        self.bench, self.service, self.folder = bench, service, bench.folder
        self.sdk = self.publish(bench.spec)
        self.installer = f"{service.api}/sdks/{self.sdk['id']}/installer"
        service.shell(f"{CURL} -O {service.api}/keys.gpg -O {self.installer}", self.folder)

    def publish(self, spec: Path) -> Json:
        commands = (f"set {CHANNEL} --spec '{spec}'", f"trigger {CHANNEL} --wait")
        for command in commands:
            self.service.shell(f"sdk-factory channels {command}", self.folder)
        sdk = self.service.sdk_of(self.service.ask(f"channels/{CHANNEL}"))
        self.service.await_chunks(sdk)
        self.service.await_quiet()
        return sdk

    def afresh(self, script: str) -> Timed:
        def in_an_empty_folder() -> float:
            with tempfile.TemporaryDirectory(dir=self.folder) as empty:
                return seconds(lambda: self.service.shell(script, Path(empty)))

        return in_an_empty_folder

    def cold_install(self) -> None:
        ours, baseline = self.bench.side_by_side(
            self.afresh(f"sdk-factory install --channel {CHANNEL} --dir sdk"),
            self.afresh(
                f"{CURL} -O {self.installer} -O {self.installer}.asc\n"
                "gpgv --keyring ../keys.gpg installer.asc installer\n"
                "sh installer -y -d $PWD/sdk"
            ),
        )
        work = f"`install`, empty cache, {self.sdk['installedSize'] / 1e6:.0f} MB unpacked"
        print_row(work, f"{ours:.1f} s", f"{baseline:.1f} s", f"{baseline / ours:.2f}x as fast")

    def cold_bytes(self) -> None:
        before = self.service.bytes_served()
        self.afresh(f"sdk-factory install --channel {CHANNEL}")()
        self.print_bytes("Bytes for an empty cache", before, self.sdk)

    def print_bytes(self, work: str, served_before: float, sdk: Json) -> None:
        ours, baseline = self.service.bytes_served() - served_before, installer_of(sdk)["size"]
        sizes = (f"{size / 1e6:.1f} MB" for size in (ours, baseline))
        print_row(work, *sizes, f"{ours / baseline:.1%} of the bytes")

    def downloads(self) -> None:
        port = free_port()
        (self.folder / "nginx.conf").write_text(NGINX.format(port=port))
        command = ["nginx", "-e", "stderr", "-p", str(self.folder), "-c", "nginx.conf"]
        with running(command, self.folder / "nginx.log") as nginx:
            wait_until(lambda: request(f"http://127.0.0.1:{port}/keys.gpg"), nginx)
            urls = (self.installer, f"http://127.0.0.1:{port}/installer")
            self.compare_downloads("One download, just after a start", urls, 1, is_warm=False)
            self.compare_downloads("One download", urls, clients=1)
            self.compare_downloads(f"{DOWNLOADS} downloads at once", urls, clients=DOWNLOADS)

    def compare_downloads(
        self, work: str, urls: tuple[str, str], clients: int, is_warm: bool = True
    ) -> None:
        def downloading(url: str) -> Timed:
            curl = f"{CURL} -Z --parallel-immediate --parallel-max {clients} "
            curl += "--write-out '%{time_total} ' " + f"-o /dev/null {url} " * clients
            return lambda: max(map(float, self.service.shell(curl, self.folder).split()))

        # Short turns, as the machine's speed drifts by more than the two differ.
        turns = replace(self.bench, runs=self.bench.runs * DOWNLOADS // clients)
        works = [downloading(url) for url in urls]
        if is_warm:
            # Untimed, as a service that has just started is still compiling its code.
            turns.side_by_side(*works)
        ours, baseline = (turns if is_warm else self.bench).side_by_side(*works)
        speed = f"{baseline / ours:.2f}x the throughput"
        print_row(work, f"{ours:.3f} s", f"{baseline:.3f} s", speed)

    def warm_run(self, project: Path) -> None:
        script = next((project / "cache/sdks").glob("*/environment-setup-*"))
        client = f"SDK_FACTORY_CACHE_DIR={project}/cache sdk-factory run"
        ways = {
            "`run`, warm cache": f"cd {project}; {client} --channel {CHANNEL}",
            "The same with other options": f"{client} --lock {project}/sdk-factory.lock",
            "The same with no lock file": f"{client} --channel {CHANNEL}",
        }
        baseline, *times = self.bench.side_by_side(
            self.afresh(f". {script}"), *(self.afresh(f"{way} -- true") for way in ways.values())
        )
        for work, ours in zip(ways, times):
            print_row(work, f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours - baseline:.2f} s added")

    def refresh(self, project: Path) -> None:
        work = "`refresh` and `install`"
        if not self.bench.changed:
            print_row(work, "", "", "needs --changed")
            return
        sdk = self.publish(self.bench.changed)
        before = self.service.bytes_served()
        self.service.shell("sdk-factory refresh; sdk-factory install", project)
        self.print_bytes(work, before, sdk)


def run(bench: Bench) -> None:
    with started(unpack(bench.folder), bench.data) as service:
        delivery = Delivery(bench, service)
        delivery.downloads()
        delivery.cold_install()
        delivery.cold_bytes()
        project = bench.folder / "project"
        (project / ".git").mkdir(parents=True)
        service.shell(f"sdk-factory refresh --channel {CHANNEL}; sdk-factory install", project)
        delivery.warm_run(project)
        delivery.refresh(project)
