"""apt in a folder of its own, for one architecture. It only ever plans; it installs nothing."""

import copy
import fcntl
import hashlib
import os
import re
import subprocess
import sys
from email import message_from_string
from email.message import Message
from pathlib import Path
from urllib.parse import unquote

from request import Deb

FOLDERS = ("etc/apt/preferences.d", "var/lib/apt/lists/partial", "var/cache/apt/archives")
KEYRING = re.compile(r"signed-by=([^] ]+)")


class AptRoot:
    """Its lists last between builds, so an update fetches and reads only what has changed."""

    def __init__(
        self, architecture: str, sources: list[str], settings: str = "", home: str = "/cache/apt"
    ) -> None:
        self.sources = sources
        listed = "".join(f"{line}\n" for line in sources)
        # apt does not check lists again, so those that other keys let in are kept apart.
        keys = [Path(key).read_bytes() for key in KEYRING.findall(listed)]
        name = hashlib.sha256(repr((architecture, listed, keys, settings)).encode()).hexdigest()
        self.folder = Path(home, name[:16])
        for part in FOLDERS:
            (self.folder / part).mkdir(parents=True, exist_ok=True)
        self.options: list[str] = []
        self.config = self.folder / "apt.conf"
        values = {
            "Dir": self.folder,
            "Dir::State::status": self.folder / "status",
            # The image's own settings, such as whether its mirror's indexes may be old.
            "Dir::Etc::Parts": "/etc/apt/apt.conf.d",
            "Dir::Etc::netrc": "/run/access/netrc",
            "APT::Architecture": architecture,
            "APT::Architectures": architecture,
            "APT::Install-Recommends": "false",
            "APT::Cmd::Pattern-Only": "true",
            "Acquire::ForceHash": "SHA256",
            "Acquire::Languages": "none",
            "Acquire::Retries": "2",
        }
        config = "".join(f'{name} "{value}";\n' for name, value in values.items()) + settings
        files = {"status": "", "etc/apt/sources.list": listed, "apt.conf": config}
        with (self.folder / "turn").open("w") as turn:
            fcntl.flock(turn, fcntl.LOCK_EX)
            for path, text in ((self.folder / name, text) for name, text in files.items()):
                if not path.exists() or path.read_text() != text:
                    path.write_text(text)

    def with_options(self, options: list[str]) -> "AptRoot":
        other = copy.copy(self)
        other.options = options
        return other

    def update(self) -> None:
        """Fails on any index that cannot be had, or whose signature does not hold."""
        # Or apt would read every list again, changed or not.
        result = self.run("apt-get", "update", "--error-on=any", "-opkgCacheFile::Generate=false")
        print(result.stdout, end="", flush=True)
        if result.returncode != 0:
            sys.exit(1)

    def package_names(self) -> set[str]:
        return set(self.run("apt-cache", "pkgnames", "--all-names").stdout.split())

    def plan(self, side: str, wanted: list[str]) -> dict[Deb, str]:
        """The wanted packages and all that they depend on, each with its URL."""
        result = self.run("apt-get", "install", "--yes", "--print-uris", "--", *wanted)
        if result.returncode != 0:
            raise Unsolvable(result.stdout)
        return downloads_in(result.stdout, side)

    def locate(self, side: str, name: str, version: str) -> dict[Deb, str]:
        """That package alone with its URL, or nothing."""
        result = self.run("apt-get", "download", "--print-uris", "--", f"{name}={version}")
        return downloads_in(result.stdout, side)

    def show(self, packages: list[str]) -> list[Message]:
        """A name alone gives each of its versions."""
        shown = self.run("apt-cache", "show", "--", *packages).stdout if packages else ""
        parsed = (message_from_string(entry) for entry in shown.split("\n\n"))
        return [control for control in parsed if control["Package"]]

    def controls(self, debs: list[Deb]) -> dict[str, Message]:
        shown = self.show([f"{deb.name}={deb.version}" for deb in debs])
        return {control["Package"]: control for control in shown}

    def signers(self, digests: set[str]) -> dict[str, str]:
        """For each digest, the keyring of the first source that lists it.

        A URL would not tell: repositories can share one, and a list can name a file anywhere.
        """
        if not digests:
            return {}
        fields = "--format=$(SOURCESENTRY) $(FILENAME)"
        lists = self.run("apt-get", "indextargets", fields, "Identifier: Packages").stdout
        search = '/usr/lib/apt/apt-helper cat-file "$0" | grep -ai ^SHA256:'
        found: dict[str, str] = {}
        for line, file in re.findall(r"(?m)/sources\.list:(\d+) (\S+)$", lists):
            listed = subprocess.run(["sh", "-c", search, file], stdout=subprocess.PIPE).stdout
            for digest in digests.intersection(os.fsdecode(listed).split()):
                found.setdefault(digest, KEYRING.findall(self.sources[int(line) - 1])[0])
        return found

    def run(self, *command: str) -> "subprocess.CompletedProcess[str]":
        is_update = "update" in command[:2]
        # Debian's container images turn these two files off.
        caches = [f"-oDir::Cache::{name}={name}.bin" for name in ("pkgcache", "srcpkgcache")]
        with (self.folder / "turn").open("w+") as turn:
            fcntl.flock(turn, fcntl.LOCK_EX if is_update else fcntl.LOCK_SH)
            return subprocess.run(
                [command[0], *caches, *([] if is_update else self.options), *command[1:]],
                env={**os.environ, "APT_CONFIG": str(self.config), "LC_ALL": "C.UTF-8"},
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
            )


def downloads_in(printed: str, side: str) -> dict[Deb, str]:
    found = {}
    for line in printed.splitlines():
        if line.startswith("'"):
            url, file_name, _, digest = line.split()
            name, version, _ = unquote(file_name).split("_")
            found[Deb(side, name, version, digest.removeprefix("SHA256:"))] = url.strip("'")
    return found


class Unsolvable(Exception):
    """Holds what apt said."""
