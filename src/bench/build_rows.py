"""A build with warm sstate, and repeats of its request, beside a bare `kas build`."""

import json
import os
import shutil
import tempfile
from pathlib import Path
from statistics import median

from harness import HERE, Bench, engine, print_row, seconds, succeed
from service import Json, Service, seconds_between, started, unpack


class BareKas:
    """The service's image, caches and mirrors, and like the service a new folder each time."""

    def __init__(self, service: Service, build: Json, folder: Path) -> None:
        sdk = service.sdk_of(build)
        self.folder = folder
        self.image = sdk["lock"]["builderImage"]
        caches = service.data / "caches" / sdk["project"]
        self.owner = (caches / "sstate").stat()
        self.mounts = [f"{caches / name}:/cache/{name}" for name in ("downloads", "sstate")]
        self.mounts += [f"{folder}:/job:ro", f"{service.home}/sdk-templates:/templates:ro"]
        self.mounts.append(f"{self.write_gitconfig()}:/etc/gitconfig:ro")
        local_conf = service.ask(f"builds/{build['id']}/report")["configuration"]["local.conf"]
        (folder / "sdk.json").write_text(json.dumps({**sdk, "localConf": local_conf}))
        shutil.copy(HERE / "bare-kas-build", folder)

    def write_gitconfig(self) -> Path:
        lines = ["[safe]", "directory = *"]
        for pair in filter(None, os.environ.get("SDK_FACTORY_GIT_MIRRORS", "").split(",")):
            upstream, mirror = pair.split("=", 1)
            if ":" not in mirror.removeprefix("file://"):
                folder = Path(mirror.removeprefix("file://")).resolve()
                self.mounts.append(f"{folder}:{folder}:ro")
                mirror = f"file://{folder}"
            slash = "/" if upstream.endswith(("/", ":")) and not mirror.endswith("/") else ""
            lines += [f'[url "{mirror}{slash}"]', f"insteadOf = {upstream}"]
        (self.folder / "gitconfig").write_text("\n".join(lines))
        return self.folder / "gitconfig"

    def seconds(self) -> float:
        with tempfile.TemporaryDirectory(dir=self.folder.parent) as work:
            os.chown(work, self.owner.st_uid, self.owner.st_gid)
            options = ["--rm", "--init", "--network=host", "--ulimit=nofile=16384:16384"]
            options += ["--ulimit=nproc=8192:8192", "--env=HOME=/work", "--workdir=/work"]
            options.append(f"--user={self.owner.st_uid}:{self.owner.st_gid}")
            if engine().endswith("podman") and os.geteuid() != 0:
                options.append("--userns=keep-id")
            options += [f"--volume={mount}" for mount in (*self.mounts, f"{work}:/work")]
            command = [engine(), "run", *options, f"sha256:{self.image}", "/job/bare-kas-build"]
            return seconds(lambda: succeed(*command))


class Requests:
    def __init__(self, service: Service, first: Json) -> None:
        self.service, self.spec, self.lock = service, first["spec"], service.sdk_of(first)["lock"]
        self.test_steps: list[float] = []

    def forced(self) -> float:
        os.sync()
        build = self.service.build({**self.spec, "force": True})
        self.test_steps.append(seconds_between(build, "testing", "finished"))
        return seconds_between(build, "created", "testing")

    def pinned(self) -> float:
        return seconds(lambda: reused(self.service.submit({**self.spec, "lock": self.lock})))

    def floating(self) -> float:
        os.sync()
        return seconds_between(reused(self.service.build(self.spec)), "created", "finished")


def reused(build: Json) -> Json:
    if not build["reused"]:
        raise SystemExit("bench: a repeated request was built anew, so something has moved")
    return build


def run(bench: Bench) -> None:
    with started(unpack(bench.folder), bench.data, SDK_FACTORY_DELTAS="false") as service:
        first = service.build(service.read_spec(bench.spec))
        if service.sdk_of(first)["engine"] != "yocto":
            print_row("Building and repeating", "", "", "needs a Yocto spec")
            return
        requests = Requests(service, first)
        (bench.folder / "job").mkdir()
        # Forced, so that it has a report and has filled the caches.
        warm = service.build({**requests.spec, "force": True})
        bare_kas = BareKas(service, warm, bench.folder / "job")
        bare_kas.seconds()
        bare, forced, pinned, floating = bench.side_by_side(
            bare_kas.seconds, requests.forced, requests.pinned, requests.floating
        )
    baseline = f"{bare:.1f} s"
    ratio = f"{forced / bare:.2f}x, or 1.1x {forced - 1.1 * bare:+.1f} s"
    print_row("Request to built installer, warm sstate", f"{forced:.1f} s", baseline, ratio)
    print_row("Testing and signing it", f"{median(requests.test_steps):.1f} s", "", "")
    for kind, repeat in (("pinned", pinned), ("floating", floating)):
        speed = f"{bare / repeat:.0f}x as fast"
        print_row(f"Repeat of a {kind} request", f"{repeat:.2f} s", baseline, speed)
