"""Compares derived SDKs, entry by entry, with whole builds of the same packages."""

import hashlib
import io
import re
import tarfile

from harness import Bench, print_row
from service import Json, Service, installer_of, request, seconds_between, started, unpack


def listing_of(service: Service, sdk: Json) -> dict[str, str]:
    """Each path's kind, mode and content, and each line of the manifests."""
    installer = request(installer_of(sdk)["url"], service.token).partition(b"\nMARKER:\n")[2]
    found: dict[str, str] = {}
    with tarfile.open(fileobj=io.BytesIO(installer)) as archive:
        for entry in archive:
            content = archive.extractfile(entry) if entry.isfile() else None
            what = hashlib.sha256(content.read()).hexdigest() if content else entry.linkname
            described = f"{entry.type!r} {entry.mode:o} {what}"
            found[entry.name] = found[entry.linkname] if entry.islnk() else described
    for file in (file for file in sdk["files"] if file["role"].endswith("-manifest")):
        found.update(dict.fromkeys(request(file["url"], service.token).decode().splitlines(), ""))
    return found


def compare(service: Service, base: Json, packages: list[str]) -> None:
    asked = {"from": {"sdk": base["id"]}, "packages": {"target": packages}, "force": True}
    build = service.build(asked)
    derived = service.sdk_of(build)
    spec = {name: value for name, value in derived["spec"].items() if name != "from"}
    sources = ("packages", "repositories", "revisions")
    lock = {name: value for name, value in derived["lock"].items() if name in sources}
    whole = service.build({**spec, "lock": lock})
    ours, theirs = listing_of(service, derived), listing_of(service, service.sdk_of(whole))
    differing = sorted(path for path in {*ours, *theirs} if ours.get(path) != theirs.get(path))
    log = service.log(f"builds/{build['id']}").decode()
    slow_way = re.search(r"(?m)^(The whole SDK is laid out again|BitBake has to build).*", log)
    times = (f"{seconds_between(one, 'created', 'finished'):.0f} s" for one in (build, whole))
    result = " ".join([f"{len(differing)} differences", *differing])
    print_row(" ".join(packages), *times, f"{result}. {slow_way[0]}" if slow_way else result)


def run(bench: Bench) -> None:
    if not bench.sets:
        print_row("Derived SDKs against whole builds", "", "", "needs --sets")
        return
    with started(unpack(bench.folder), bench.data, SDK_FACTORY_DELTAS="false") as service:
        base = service.sdk_of(service.build(service.read_spec(bench.spec)))
        for line in bench.sets.read_text().splitlines():
            compare(service, base, line.split())
