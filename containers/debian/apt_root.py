"""apt in a folder of its own, for one architecture. It only ever plans; it installs nothing."""

import os
import subprocess
import sys
from email import message_from_string
from email.message import Message
from pathlib import Path
from urllib.parse import unquote

from request import Deb

FOLDERS = ("etc/apt/preferences.d", "var/lib/apt/lists/partial", "var/cache/apt/archives")


class AptRoot:
    def __init__(self, folder: Path, architecture: str, sources: list[str]) -> None:
        for part in FOLDERS:
            (folder / part).mkdir(parents=True)
        (folder / "status").touch()
        (folder / "etc/apt/sources.list").write_text("".join(f"{line}\n" for line in sources))
        settings = {
            "Dir": folder,
            "Dir::State::status": folder / "status",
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
        self.config = folder / "apt.conf"
        self.config.write_text("".join(f'{name} "{value}";\n' for name, value in settings.items()))

    def update(self) -> None:
        """Fails on any index that cannot be had, or whose signature does not hold."""
        result = self.run("apt-get", "update", "--error-on=any")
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
        plan = {}
        for line in result.stdout.splitlines():
            if line.startswith("'"):
                url, file_name, _, digest = line.split()
                name, version, _ = unquote(file_name).split("_")
                plan[Deb(side, name, version, digest.removeprefix("SHA256:"))] = url.strip("'")
        return plan

    def controls(self, debs: list[Deb]) -> dict[str, Message]:
        shown = self.run("apt-cache", "show", "--", *(f"{d.name}={d.version}" for d in debs)).stdout
        parsed = (message_from_string(entry) for entry in shown.split("\n\n"))
        return {control["Package"]: control for control in parsed if control["Package"]}

    def run(self, *command: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(
            command,
            env={**os.environ, "APT_CONFIG": str(self.config), "LC_ALL": "C.UTF-8"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )


class Unsolvable(Exception):
    """Holds what apt said."""
