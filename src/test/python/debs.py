"""Small Debian packages, made in a job's cache."""

import hashlib
import subprocess

import cache
import changelogs
import decoded
import package_feed
import package_reports
import request
from jobs import InAJob
from request import Deb, Request

ARM64 = Request(
    "debian-12", "bookworm", "12", "arm64", "x86_64", packages=[], hostPackages=[], generators={},
    repositories=[], pins=[], inherited=[], preferred=[], companions=[], versions=[], device=[],
    snapshots="", debugMirror="",
)


class WithPackages(InAJob):
    def setUp(self):
        super().setUp()
        self.mount(cache, changelogs, decoded, request, package_feed, package_reports)
        decoded.OWN.mkdir(parents=True)

    def file(self, deb, key=cache.DEBIAN):
        return self.root / "cache/debs" / key / cache.file_name(deb.name, deb.sha256)

    def files(self, *debs):
        return {deb: self.file(deb) for deb in debs}

    def deb(self, name, version="1", fields="", files=(), side="target", architecture=None):
        """Builds a package, and puts it in the cache as Debian's."""
        architecture = architecture or ARM64.architecture(side)
        tree = self.root / f"packages/{side}-{name}-{version}"
        self.put(
            tree / "DEBIAN/control",
            f"Package: {name}\nVersion: {version}\nArchitecture: {architecture}\n"
            f"Maintainer: A <a@example.org>\nDescription: A test\n{fields}\n",
        ).parent.chmod(0o755)
        for path, text in dict(files).items():
            self.put(tree / path, text).chmod(0o755)
        built = self.root / "built.deb"
        subprocess.check_output(["dpkg-deb", "-Znone", "--root-owner-group", "-b", tree, built])
        content = built.read_bytes()
        deb = Deb(side, name, version, hashlib.sha256(content).hexdigest())
        self.put(self.file(deb), content)
        return deb
