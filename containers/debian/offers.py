"""The versions of a package that can be had: from the archive, the cache or a snapshot."""

from collections.abc import Iterable
from dataclasses import dataclass
from email.message import Message
from pathlib import Path

from apt_root import AptRoot
from cache import Cache
from controls import Source, built_from, control_of, rebuild_of, version_order
from request import Deb, Request, in_parallel
from snapshots import Snapshots

# Each version in the snapshots costs a request, and a young architecture lacks hundreds.
MOST_ASKED = 5


@dataclass(frozen=True)
class Offer:
    """One from the archive has no file yet."""

    control: Message
    file: Path | None = None
    sha256: str = ""

    @property
    def version(self) -> str:
        return str(self.control["Version"])


@dataclass(frozen=True)
class Wish:
    """For a version, or with `source`, for whichever was built from that.

    `reason` ends the error if nothing fits. With none, that is no error. `rebuild` is the suffix of
    a binNMU, such as +b1, or None if any will do.
    """

    version: str
    reason: str = ""
    source: Source | None = None
    rebuild: str | None = None

    def fits(self, version: str, source: Source, architecture: str) -> bool:
        if not self.source:
            return version == self.version
        # A binNMU rebuilds all of a source's packages for one architecture, and none for `all`.
        same_build = architecture == "all" or self.rebuild in (None, rebuild_of(version))
        return source == self.source and same_build


class Offers:
    """For one half of the SDK. `locked` has the files that the request names by digest."""

    def __init__(
        self, request: Request, side: str, archive: AptRoot, locked: dict[Deb, Path]
    ) -> None:
        self.archive, self.architecture = archive, request.architecture(side)
        self.cache, self.snapshots = Cache(request), Snapshots(request, side)
        self.known = archive.package_names()
        controls = in_parallel(control_of, locked.values())
        self.locked = {d.name: Offer(c, locked[d], d.sha256) for d, c in zip(locked, controls)}
        self.listed: dict[str, list[Message]] = {}
        self.cached: dict[str, list[Offer]] = {}

    def look_up(self, names: Iterable[str]) -> None:
        """Fills `listed` with the archive's versions, newest first. One call serves many names."""
        new = set(names) - self.listed.keys()
        self.listed.update({name: [] for name in new})
        shown = self.archive.show(sorted(new & self.known))
        for control in sorted(shown, key=lambda one: version_order(one["Version"]), reverse=True):
            self.listed.setdefault(control["Package"], []).append(control)

    def at_hand(self, name: str) -> Iterable[Offer]:
        if name in self.locked:
            yield self.locked[name]
        yield from map(Offer, self.listed[name])
        if name not in self.cached:
            found = (Offer(control_of(file), file, sha) for file, sha in self.cache.named(name))
            self.cached[name] = [
                offer
                for offer in sorted(found, key=lambda one: version_order(one.version), reverse=True)
                if offer.control["Package"] == name
                and offer.control["Architecture"] in (self.architecture, "all")
            ]
        yield from self.cached[name]

    def find(self, name: str, wish: Wish) -> Offer | None:
        def fitting() -> Offer | None:
            for offer in self.at_hand(name):
                control = offer.control
                if wish.fits(offer.version, built_from(control), control["Architecture"]):
                    return offer
            return None

        if offer := fitting():
            return offer
        past = self.snapshots.versions(name)
        for version in sorted(past, key=lambda one: rebuild_of(one) != wish.rebuild):
            # Only a version that is no binNMU can turn out to be for `all`.
            if wish.fits(version, past[version], "any" if rebuild_of(version) else "all"):
                self.snapshots.download(name, version, self.cache)
                del self.cached[name]
                if offer := fitting():
                    return offer
        return None

    def nearest(self, name: str, version: str) -> list[str]:
        """The next older version and the next newer one."""
        sure = {offer.version for offer in self.at_hand(name)}
        ordered = sorted({version, *sure, *self.snapshots.versions(name)}, key=version_order)
        at, found = ordered.index(version), []
        for others in (ordered[:at][::-1], ordered[at + 1:]):
            for far, other in enumerate(others):
                if other in sure or far < MOST_ASKED and self.snapshots.places(name, other):
                    found.append(other)
                    break
        return found
