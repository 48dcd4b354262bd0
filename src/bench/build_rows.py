"""A build with warm sstate, and repeats of its request, beside a bare `kas build`."""

import os
from statistics import median

from appends import offer, with_appended
from bare_kas import BareKas
from harness import Bench, print_row, seconds
from service import Json, Service, seconds_between, started, unpack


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

    def misspelt(self) -> float:
        build = self.service.await_end(self.service.submit({**self.spec, "machine": "qemuarm46"}))
        if build["error"]["code"] != "unknown-machine":
            raise SystemExit(f"bench: a misspelt machine ended as {build['error']}")
        return seconds_between(build, "created", "finished")

    def while_busy(self, bench: Bench) -> list[float]:
        """A floating request and a misspelt one, while the only worker is in a long build."""
        loops = "while :; do :; done & " * len(os.sched_getaffinity(0))
        endless = with_appended(self.spec, bench.library, f"{loops}wait", bench.folder / "layers")
        path = f"builds/{self.service.submit(endless)['id']}"
        self.service.await_logged(path, f"{bench.library}-.*: task do_install: Started")
        times = bench.side_by_side(self.floating, self.misspelt)
        self.service.await_end(self.service.ask(f"{path}/cancel", b""))
        return times


def reused(build: Json) -> Json:
    if not build["reused"]:
        raise SystemExit("bench: a repeated request was built anew, so something has moved")
    return build


def compare_with_kas(bench: Bench, requests: Requests) -> None:
    # Forced, so that it has a report and has filled the caches.
    warm = requests.service.build({**requests.spec, "force": True})
    bare_kas = BareKas(requests.service, warm, bench.folder / "job")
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


def compare_busy_with_idle(bench: Bench, requests: Requests) -> None:
    idle = bench.side_by_side(requests.floating, requests.misspelt)
    busy = requests.while_busy(bench)
    for kind, ours, usual in zip(("An SDK that exists", "A misspelt machine"), busy, idle):
        ratio = f"{ours / usual:.2f}x the time"
        print_row(f"{kind}, every worker busy", f"{ours:.1f} s", f"{usual:.1f} s", ratio)


def run(bench: Bench) -> None:
    offer(bench.folder / "layers")
    with started(unpack(bench.folder), bench.data, SDK_FACTORY_DELTAS="false") as service:
        first = service.build(service.read_spec(bench.spec))
        if service.sdk_of(first)["engine"] != "yocto":
            print_row("Building and repeating", "", "", "needs a Yocto spec")
            return
        requests = Requests(service, first)
        compare_with_kas(bench, requests)
        compare_busy_with_idle(bench, requests)
