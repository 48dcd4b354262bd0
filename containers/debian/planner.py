"""Has apt choose the packages of one half of the SDK."""

import difflib
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from apt_root import AptRoot, Unsolvable
from cache import Cache
from matching import Matching, Unavailable, exactly
from offers import Offers, Wish
from request import Deb, Request
from sources import kept_source, preferences, remote_sources


@dataclass(frozen=True)
class Plan:
    """Each package's URL, and the apt that knows them all."""

    apt: AptRoot
    urls: dict[Deb, str]


class Planner:
    def __init__(self, request: Request, side: str) -> None:
        self.request, self.side = request, side
        self.inherited = [deb for deb in request.inherited if deb.side == side]
        self.pins = [pin for pin in request.pins if pin.side == side]
        self.pins += [deb for deb in self.inherited if deb not in self.pins]
        pinned = {pin.name for pin in self.pins}
        self.preferred = [d for d in request.preferred if d.side == side and d.name not in pinned]
        self.known = self.pins + self.preferred
        self.versions = {one.name: one.version for one in request.versions if one.side == side}
        self.device = request.installed(side)
        self.kept = Cache(request).files(self.known)
        self.options = self.options_for(self.kept, {deb.name: deb.version for deb in self.known})

    def options_for(self, files: dict[Deb, Path], versions: dict[str, str]) -> list[str]:
        folder = Path(tempfile.mkdtemp(prefix=f"apt-{self.side}-", dir=Path("/work")))
        return kept_source(files, folder) + preferences(versions, folder)

    @cached_property
    def mirror(self) -> AptRoot:
        apt = AptRoot(self.request.architecture(self.side), remote_sources(self.request))
        apt.update()
        return apt

    @cached_property
    def offers(self) -> Offers:
        return Offers(self.request, self.side, self.mirror, self.kept)

    def plan(self) -> Plan:
        self.require_agreement()
        locked = {(deb.name, deb.version) for deb in self.kept}
        if self.known and list(self.kept) == self.known and self.versions.items() <= locked:
            # A whole lock needs no mirror, and so outlives it.
            with suppress(Unsolvable):
                alone = AptRoot(self.request.architecture(self.side), [])
                return self.ask(alone.with_options(self.options), [])
        try:
            return self.solve([], {})
        except Unavailable as lines:
            sys.exit("\n".join(f"E: {line}" for line in lines.args))
        except Unsolvable as refusal:
            reason = str(refusal).split("Building dependency tree...\n")[-1]
            sys.exit(self.conflict(self.blame_base(reason), reason))

    def ask(self, apt: AptRoot, extras: list[str]) -> Plan:
        pins = [f"{pin.name}={pin.version}" for pin in self.pins]
        return Plan(apt, apt.plan(self.side, self.request.wanted(self.side) + pins + extras))

    def solve(self, extras: list[str], generators: dict[str, Wish]) -> Plan:
        """Raises Unsolvable or Unavailable."""
        if not (self.versions or self.device or generators):
            apt = self.mirror.with_options(self.options)
            # apt would take a final sign for an order. Otherwise its refusal comes soon enough.
            if any(name[-1] in "+-" for name in self.request.wanted(self.side)):
                self.require_known(apt)
            try:
                return self.ask(apt, extras)
            except Unsolvable:
                self.require_known(apt)
                raise
        # The versions depend on what is needed, and what is needed depends on the versions.
        wanted = {*self.request.wanted(self.side), *extras}
        needed = self.brought_by(wanted) | {pin.name for pin in self.pins}
        while True:
            matching = self.match(needed, generators)
            if not (more := matching.other_needs() - needed):
                plan = self.ask_with(matching, wanted, extras)
                if not (more := {deb.name for deb in plan.urls} - needed):
                    matching.refuse_missing(deb.name for deb in plan.urls)
                    return plan
            needed |= self.brought_by(more)

    def brought_by(self, names: set[str]) -> set[str]:
        """These and what the archive's newest versions of them need, as far as apt can tell."""
        self.offers.look_up(names)
        # A name with no versions is virtual, or has been dropped.
        for some in (names & self.offers.known, {one for one in names if self.offers.listed[one]}):
            with suppress(Unsolvable):
                return names | {deb.name for deb in self.mirror.plan(self.side, sorted(some))}
        return set(names)

    def match(self, needed: set[str], generators: dict[str, Wish]) -> Matching:
        asked = {name: Wish(one, "which the spec asks for") for name, one in self.versions.items()}
        matching = Matching(self.offers, needed)
        matching.take(exactly(self.pins) | asked)
        matching.take_with_siblings(exactly(self.pins))
        matching.take_with_siblings(asked, "the spec's")
        matching.take_with_siblings(generators, "the generator")
        matching.take_with_siblings(exactly(self.preferred))
        matching.take_device(self.device)
        return matching

    def ask_with(self, matching: Matching, wanted: set[str], extras: list[str]) -> Plan:
        chosen = matching.chosen
        files = {
            Deb(self.side, name, offer.version, offer.sha256): offer.file
            for name, offer in chosen.items()
            if offer.file
        }
        versions = {deb.name: deb.version for deb in self.known}
        versions |= {name: offer.version for name, offer in chosen.items()}
        apt = self.mirror.with_options(self.options_for(self.kept | files, versions))
        if wanted & matching.missing.keys():
            matching.refuse_missing(matching.missing)
        self.require_known(apt)
        try:
            return self.ask(apt, extras + [f"{name}={one}" for name, one in self.versions.items()])
        except Unsolvable:
            matching.refuse_missing(matching.missing)
            raise

    def require_agreement(self) -> None:
        """Of two versions of one package, apt would take the last without a word."""
        clashes = [d for d in self.pins if self.versions.get(d.name, d.version) != d.version]
        lines = [
            f"The spec asks for {pin.name} {self.versions[pin.name]}, and {pin.version} is locked."
            for pin in clashes
        ]
        if clashes:
            moved = {pin: self.versions[pin.name] for pin in clashes if pin in self.inherited}
            sys.exit(self.conflict(moved, "\n".join(lines)))

    def blame_base(self, reason: str) -> dict[Deb, str]:
        """The base's packages that are in the way, if apt finds a way without their pins."""
        free = Planner(replace(self.request, pins=[], inherited=[], preferred=[]), self.side)
        free.mirror = self.mirror
        try:
            plan = free.solve([], {}) if self.versions else free.ask(self.mirror, [])
        except (Unsolvable, Unavailable):
            return {}
        versions = {deb.name: deb.version for deb in plan.urls}
        moved = [deb for deb in self.inherited if versions.get(deb.name) != deb.version]
        named = [deb for deb in moved if deb.name in reason.split()] or moved
        return {deb: versions.get(deb.name, "none") for deb in named}

    def conflict(self, moved: dict[Deb, str], reason: str) -> str:
        changes = ", ".join(f"{deb.name} {deb.version} (to {new})" for deb, new in moved.items())
        blame = f"The base's {changes} would have to change. " if moved else ""
        return f"E: {blame}apt cannot put the {self.side} packages together:\n{reason}"

    def require_known(self, apt: AptRoot) -> None:
        known = apt.package_names()
        unknown = [name for name in self.request.wanted(self.side) if name not in known]
        where = f"{self.request.architecture(self.side)} in {self.request.distro}"
        for name in unknown:
            meant = name.removeprefix("nativesdk-")
            nearest = " or ".join(difflib.get_close_matches(meant, sorted(known), cutoff=0.75))
            advice = f" Did you mean {meant if meant in known else nearest}?" if nearest else ""
            print(f"E: There is no package '{name}' for {where}.{advice}")
        if unknown:
            sys.exit(1)

    def with_extras(self, plan: Plan, extras: list[str], wishes: dict[str, Wish]) -> Plan:
        """The spec did not ask for these, so one that cannot be had does not stop the build."""
        with suppress(Unsolvable, Unavailable):
            return self.solve(extras, wishes)
        fitting: list[str] = []
        granted: dict[str, Wish] = {}
        for name in extras:
            if name in wishes:
                with suppress(Unsolvable, Unavailable):
                    plan = self.solve([*fitting, name], granted | {name: wishes[name]})
                    fitting.append(name)
                    granted[name] = wishes[name]
                    continue
                print(f"WARNING: The host cannot have {name} {wishes[name].version}.")
            try:
                plan = self.solve([*fitting, name], granted)
                fitting.append(name)
            except (Unsolvable, Unavailable):
                print(f"WARNING: The SDK goes without {name} for the host, which cannot be had.")
        return plan
