"""What hash equivalence saves: after a change that alters no output, and with another's sstate."""

import shutil
import sys
import uuid
from pathlib import Path

from appends import offer, with_appended
from bare_kas import BareKas
from harness import Bench, free_port, print_row, running, wait_until
from service import Json, Service, request, seconds_between, started, unpack


def in_new_project(spec: Json) -> Json:
    """A project's caches start empty."""
    return {**spec, "project": f"bench-{uuid.uuid4()}"}


def tasks_of(service: Service, build: Json) -> list[Json]:
    return list(service.ask(f"builds/{build['id']}/report")["tasks"])


def recipes_that_ran(service: Service, build: Json, task: str) -> set[str]:
    tasks = tasks_of(service, build)
    return {one["recipe"] for one in tasks if one["task"] == task and not one["reused"]}


def print_times(work: str, build: Json, cold: Json, result: str) -> None:
    times = (f"{seconds_between(one, 'created', 'testing'):.1f} s" for one in (build, cold))
    print_row(work, *times, result)


def fill_mirror(service: Service, builds: list[Json], folder: Path) -> None:
    """Bare kas builds each in turn, so that its hash server has equivalences that matter."""
    for number, build in enumerate(builds):
        bare = BareKas(service, build, folder / f"job-{number}", folder / "sstate")
        bare.own(folder / "sstate")
        bare.build_in(folder / "work")
        for made in (folder / "work").glob("*"):
            if made.name == "project" or made.name.startswith("added-"):
                shutil.rmtree(made)


def run(bench: Bench) -> None:
    ports, mirror = (free_port(), free_port()), bench.folder / "mirror"
    home, layers = unpack(bench.folder), offer(bench.folder / "layers")
    mirror.mkdir()
    with started(home, bench.data, SDK_FACTORY_DELTAS="false") as service:
        spec = in_new_project(service.read_spec(bench.spec))
        cold = service.build(spec)
        if service.sdk_of(cold)["engine"] != "yocto":
            print_row("Hash equivalence", "", "", "needs a Yocto spec")
            return
        changed = with_appended(spec, bench.library, "    # A comment.\n    :", layers)
        again = service.build(changed)
        built, of = (recipes_that_ran(service, one, "do_install") for one in (again, cold))
        result = f"{len(built)} of {len(of)} recipes built again: {', '.join(sorted(built))}"
        print_times(f"A comment in {bench.library}'s `do_install`", again, cold, result)
        fill_mirror(service, [cold, again], mirror)

    files = [sys.executable, "-m", "http.server", str(ports[0])]
    files += ["--bind=127.0.0.1", f"--directory={mirror}/sstate"]
    hashes = [sys.executable, str(next(mirror.glob("work/**/bin/bitbake-hashserv")))]
    hashes += [f"--bind=127.0.0.1:{ports[1]}", f"--database={mirror}/work/build/cache/hashserv.db"]
    with (
        running(files, bench.folder / "mirror.log") as server,
        running(hashes, bench.folder / "hashserv.log"),
        started(
            home,
            bench.data,
            SDK_FACTORY_DELTAS="false",
            SDK_FACTORY_SANDBOX_HOST_PORTS=",".join(map(str, ports)),
            SDK_FACTORY_SSTATE_MIRRORS=f"http://localhost:{ports[0]}",
            SDK_FACTORY_HASH_SERVERS=f"localhost:{ports[1]}",
        ) as service,
    ):
        wait_until(lambda: request(f"http://127.0.0.1:{ports[0]}/"), server)
        build = service.build(in_new_project(changed))
        fetched = recipes_that_ran(service, build, "do_fetch")
        result = f"{build['progress']['sstate']['percent']}% from sstate; {len(fetched)} fetched"
        print_times("Empty caches, and bare kas's mirror", build, cold, result)
