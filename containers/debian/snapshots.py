"""Debian's earlier packages, from an archive that is laid out as snapshot.debian.org is.

Its API is not signed, so it only says where to look. apt then checks that day's Release file.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import quote

from apt_root import AptRoot
from cache import DEBIAN, Cache
from controls import Source
from request import Request
from sources import DEBIAN_KEYRING, DOWNLOAD

# Where a version can be on the day when it is first seen. The small lists come first.
SUITES = {
    "debian-security": ["{}-security"],
    "debian": ["{}-proposed-updates", "{}-updates", "{}-backports", "{}", "sid"],
    "debian-security-debug": ["{}-security-debug"],
    "debian-debug": ["{}-proposed-updates-debug", "{}-backports-debug", "{}-debug", "sid-debug"],
}
NOT_FOUND = re.compile(r"\s404\s")


class Snapshots:
    """For one half of the SDK. It has nothing if the operator has set no archive."""

    def __init__(self, request: Request, side: str) -> None:
        self.url, self.suite = request.snapshots.rstrip("/"), request.suite
        self.side, self.architecture = side, request.architecture(side)
        self.answers: dict[str, Any] = {}
        self.roots: dict[str, AptRoot | None] = {}

    def versions(self, name: str) -> dict[str, Source]:
        """Those of any architecture and release, each with what it was built from."""
        found = self.ask(f"{quote(name)}/").get("result", [])
        return {one["binary_version"]: Source(one["source"], one["version"]) for one in found}

    def places(self, name: str, version: str) -> list[str]:
        """The URL and suite of each list that may have the package."""
        answer = self.ask(f"{quote(name)}/{quote(version)}/binfiles?fileinfo=1")
        return [
            f"{self.url}/archive/{archive}/{seen['first_seen']}/ {suite.format(self.suite)}"
            for archive, suites in SUITES.items()
            for file in answer.get("result", [])
            if file["architecture"] in (self.architecture, "all")
            for seen in answer["fileinfo"][file["hash"]]
            # The time becomes part of a line of apt's sources.
            if seen["archive_name"] == archive and re.fullmatch(r"\d{8}T\d{6}Z", seen["first_seen"])
            for suite in suites
        ]

    def download(self, name: str, version: str, cache: Cache) -> None:
        """Puts the package in the cache, if a list that Debian has signed has it."""
        for place in self.places(name, version):
            if place not in self.roots:
                self.roots[place] = self.open(place)
            apt = self.roots[place]
            for deb, url in (apt.locate(self.side, name, version) if apt else {}).items():
                print(f"Downloading {name} {version} from {place}", flush=True)
                cache.download(deb, url, DEBIAN)
                return

    def open(self, place: str) -> AptRoot | None:
        line = f"deb [signed-by={DEBIAN_KEYRING} check-valid-until=no] {place} main"
        # These lists are large, and of no use once their packages are in the cache.
        apt = AptRoot(self.architecture, [line], home="/work/snapshots")
        result = apt.run("apt-get", "update", "--error-on=any")
        if result.returncode == 0:
            return apt
        if "is not signed" in result.stdout:
            print(f"WARNING: Debian's keyring does not vouch for {place}, which is passed over.")
        elif not NOT_FOUND.search(result.stdout):
            sys.exit(result.stdout)
        return None

    def ask(self, path: str) -> Any:
        if self.url and path not in self.answers:
            self.answers[path] = read_json(f"{self.url}/mr/binary/{path}")
        return self.answers.get(path, {})


def read_json(url: str) -> Any:
    """Through apt, which has the job's proxy and credentials."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "answer")
        result = subprocess.run([*DOWNLOAD, url, file], capture_output=True, text=True)
        if result.returncode != 0:
            return {} if NOT_FOUND.search(result.stderr) else sys.exit(result.stderr)
        try:
            return json.loads(file.read_bytes())
        except ValueError:
            sys.exit(f"E: Failed to fetch {url}: a snapshot archive would answer with JSON.")
