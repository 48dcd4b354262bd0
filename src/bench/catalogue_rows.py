"""Searches in a catalogue of 100,000 made-up SDKs, beside the same in one of 10,000."""

import random
import time
from collections.abc import Callable
from contextlib import ExitStack
from http.client import HTTPConnection
from statistics import median, quantiles

from catalogues import SPECS, in_h2, in_postgresql
from harness import Bench, print_row
from service import Service, unpack

SIZES = (100_000, 10_000)
WARM_UP_REQUESTS = 1000
REQUESTS_A_RUN = 200
Search = Callable[[random.Random], str]


def latest(dice: random.Random) -> str:
    return f"sdks/latest?specDigest={dice.randrange(SPECS):064}"


def filtered_page(dice: random.Random) -> str:
    spec = dice.randrange(SPECS)
    machine, image = f"machine=board-{spec % 41}", f"image=image-{spec % 7}"
    filters = [machine, f"{machine}&kind=standard", f"project=team-{spec % 11}&{image}"]
    return "sdks?" + dice.choice([*filters, f"distro=distro-{spec % 3}&host=aarch64"])


def package_search(dice: random.Random) -> str:
    """One that every SDK with packages has, that one in seven has, or that a single one has."""
    names = [f"core-{dice.randrange(300)}", f"extra-{dice.randrange(4900)}"]
    return "sdks?package=" + dice.choice([*names, f"own-{dice.randrange(1, 1000) * 10}"])


def absent_word(dice: random.Random) -> str:
    return f"sdks?q=absent-{dice.randrange(1000)}"


def milliseconds(service: Service, search: Search, count: int, seed: int) -> list[float]:
    dice, times = random.Random(seed), []
    connection = HTTPConnection("127.0.0.1", service.port)
    headers = {"Authorization": f"Bearer {service.token}"}
    for path in (search(dice) for _ in range(count)):
        start = time.perf_counter()
        connection.request("GET", f"/api/v1/{path}", headers=headers)
        body = connection.getresponse().read()
        times.append(1000 * (time.perf_counter() - start))
        if (b'"items":[]' if search is absent_word else b'"inputDigest"') not in body:
            raise SystemExit(f"bench: {path} got the wrong answer: {body[:500]!r}")
    connection.close()
    return times


def compare(database: str, services: list[Service], runs: int) -> None:
    searches = {"`latest`": latest, "Filtered page": filtered_page, "By package": package_search}
    searches["`q=` that matches nothing"] = absent_word
    for service in services:
        for search in searches.values():
            milliseconds(service, search, WARM_UP_REQUESTS, seed=-1)
    for name, search in searches.items():
        whole: list[float] = []
        tenth: list[float] = []
        for turn in range(runs):
            for times, service in zip((whole, tenth), services):
                times += milliseconds(service, search, REQUESTS_A_RUN, seed=2 + turn)
        ours, baseline, p99 = median(whole), median(tenth), quantiles(whole, n=100)[-1]
        result = f"{ours / baseline:.2f}x the time, p99 {p99:.0f} ms"
        print_row(f"{name}, {database}", f"{ours:.1f} ms", f"{baseline:.1f} ms", result)


def run(bench: Bench) -> None:
    for database, filled in (("PostgreSQL", in_postgresql), ("H2", in_h2)):
        with ExitStack() as stack:
            each = (filled(unpack(bench.folder), bench, size) for size in SIZES)
            compare(database, [stack.enter_context(service) for service in each], bench.runs)
