"""Brings the caches up to a lock."""

import sys
from pathlib import Path

import decoded
from cache import Cache
from controls import control_of
from legal_companions import fetch_sources
from request import Deb, Request, in_parallel
from toolchain import is_left_out

Origins = dict[str, dict[str, str]]


class Downloads:
    def __init__(self, request: Request, lock: list[Deb], origins: Origins) -> None:
        self.request, self.origins, self.cache = request, origins, Cache(request)
        self.cached = self.cache.files(lock)
        self.missing = [deb for deb in lock if deb not in self.cached]
        self.unpacked = [d for d in lock if d.side == "target" or not is_left_out(request, d.name)]
        self.undecoded = [
            deb for deb in self.unpacked if not (decoded.copies(deb) or deb in request.inherited)
        ]

    def run(self) -> None:
        for number, deb in enumerate(self.missing, 1):
            named = f"{deb.name} {deb.version}"
            print(f"[{number}/{len(self.missing)}] Downloading {named}", flush=True)
            if deb.sha256 not in self.origins:
                sys.exit(f"E: Failed to fetch {named}: no signed list has its digest.")
            self.cache.download(deb, **self.origins[deb.sha256])
        # An earlier release's file can be found by version too, once a key has vouched for it.
        for deb, file in self.cached.items():
            if deb.sha256 in self.origins and not self.cache.copies(deb):
                self.cache.download(deb, f"copy:{file}", self.origins[deb.sha256]["key"])
        files: dict[Deb, Path] = self.cached | self.cache.files(self.missing)
        list(in_parallel(lambda deb: decoded.keep(deb, files[deb]), self.undecoded))
        if "sources" in self.request.companions:
            fetch_sources(self.request, [control_of(files[deb]) for deb in self.unpacked])
