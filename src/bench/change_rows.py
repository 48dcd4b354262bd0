"""Adding a library, refreshing and a first SDK, each until a program is compiled with it."""

import json
import shutil
import tempfile
import uuid
from pathlib import Path
from statistics import median

from appends import offer, with_appended
from bare_debian import bare_debian_seconds
from bare_kas import BareKas
from harness import Bench, print_row, seconds
from service import Json, Service, installer_of, started, unpack

COMPILE = "echo '#include <{}>' | sdk-factory run -- sh -c '$CXX -x c++ -c - -o /dev/null'"


class Project:
    """A new project, whose packages are cached but whose pieces are not, with one channel."""

    def __init__(self, bench: Bench, service: Service, file: Path) -> None:
        self.bench, self.service = bench, service
        self.name = f"bench-{uuid.uuid4().hex[:8]}"
        self.folder = Path(tempfile.mkdtemp(dir=bench.folder))
        self.spec = {**service.read_spec(file), "project": self.name}
        caches = service.data / "caches"
        for cache in caches.glob("default/trusted/*"):
            if cache.name != "apt":
                service.shell(f"mkdir -p {self.name}/trusted", caches)
                service.shell(f"cp -a {cache} {self.name}/trusted/", caches)

    def run(self, script: str) -> None:
        self.service.shell(script, self.folder)

    def publish(self, spec: Json) -> Json:
        (self.folder / "channel.json").write_text(json.dumps({**spec, "project": self.name}))
        self.run(f"sdk-factory channels set {self.name} --spec channel.json")
        self.run(f"sdk-factory channels trigger {self.name} --wait")
        return self.sdk()

    def sdk(self) -> Json:
        return self.service.sdk_of(self.service.ask(f"channels/{self.name}"))

    def first(self) -> float:
        def work() -> None:
            self.publish(self.spec)
            self.run(f"sdk-factory init --channel {self.name}; {COMPILE.format('stdio.h')}")

        time = seconds(work)
        self.service.await_chunks(self.sdk())
        self.service.await_quiet()
        # As for anybody who joins later, the SDK now comes from chunks.
        shutil.rmtree(self.folder / "cache")
        self.run("sdk-factory install")
        return time

    def add(self, library: str) -> tuple[float, float]:
        """The times to find a header's package, and to add that package."""
        package, header = library.split(":")
        found = seconds(lambda: self.run(f"sdk-factory provides {header}"))
        added = seconds(lambda: self.run(f"sdk-factory add {package}; {COMPILE.format(header)}"))
        self.run(f"sdk-factory remove {package}")
        return found, added

    def refresh(self, changed: Json) -> float:
        def work() -> None:
            self.service.await_chunks(self.publish(changed))
            self.run(f"sdk-factory refresh; {COMPILE.format('stdio.h')}")

        return seconds(work)


def print_ratio(work: str, ours: float, baseline: float) -> None:
    print_row(work, f"{ours:.1f} s", f"{baseline:.1f} s", f"{baseline / ours:.1f}x as fast")


def compare_with_baseline(bench: Bench, service: Service) -> None:
    warm = service.build(service.read_spec(bench.spec))
    sdk, project = service.sdk_of(warm), Project(bench, service, bench.spec)
    service.await_quiet()
    first = project.first()
    finding, adding = (median(times) for times in zip(*map(project.add, bench.libraries)))
    if sdk["engine"] == "debian":
        changed = service.read_spec(bench.changed) if bench.changed else None
        baseline, size = bare_debian_seconds(service, sdk, bench.folder)
    else:
        lines = f"echo {project.name} >>${{D}}${{includedir}}/bench.h"
        changed = with_appended(project.spec, bench.library, lines, bench.folder / "layers")
        built = service.ask(f"builds/{sdk['buildId']}")
        baseline, size = BareKas(service, built, bench.folder / "job").until_installed()
    print_ratio("A first SDK, with warm caches", first, baseline)
    print_ratio("`add` a library", adding, baseline)
    print_row("`provides` its header", f"{finding:.1f} s", "", "")
    if changed:
        print_ratio("A channel's refresh, one library changed", project.refresh(changed), baseline)
    ours = installer_of(project.sdk())["size"]
    sizes = (f"{one / 1e6:.0f} MB" for one in (ours, size))
    print_row("The installer", *sizes, f"{ours / size:.2f}x the size")


def run(bench: Bench) -> None:
    if not bench.libraries:
        print_row("Adding and refreshing", "", "", "needs --add")
        return
    offer(bench.folder / "layers")
    with started(unpack(bench.folder), bench.data) as service:
        compare_with_baseline(bench, service)


def run_on_two_sizes(bench: Bench) -> None:
    if not (bench.libraries and bench.larger):
        print_row("Adding to a larger base", "", "", "needs --add and --larger")
        return
    with started(unpack(bench.folder), bench.data) as service:
        projects = [Project(bench, service, file) for file in (bench.larger, bench.spec)]
        for project in projects:
            project.first()
        rounds = [[project.add(library)[1] for project in projects] for library in bench.libraries]
        large, small = (median(times) for times in zip(*rounds))
        sizes = [f"{project.sdk()['installedSize'] / 1e6:.0f} MB" for project in projects]
        work = f"`add` on a base of {sizes[0]}, against one of {sizes[1]}"
        print_row(work, f"{large:.1f} s", f"{small:.1f} s", f"{large / small:.2f}x the time")
