"""Which version each package must have, for a spec that names versions or a device."""

from collections import defaultdict
from collections.abc import Iterable
from email import message_from_string
from email.message import Message

from controls import built_from, names_in, rebuild_of, version_order
from offers import Offer, Offers, Wish
from request import Deb, Installed


class Unavailable(Exception):
    """Holds a line for each version that cannot be had."""


class Matching:
    """A package takes the first wish that bears on it, or on another package of its source."""

    def __init__(self, offers: Offers, needed: set[str]) -> None:
        self.offers, self.needed = offers, needed
        self.chosen: dict[str, Offer] = {}
        self.missing: dict[str, Wish] = {}
        offers.look_up(needed)

    @property
    def undecided(self) -> list[str]:
        return sorted(self.needed - self.chosen.keys() - self.missing.keys())

    def take(self, wishes: dict[str, Wish]) -> None:
        for name in self.undecided:
            if name in wishes:
                self.grant(name, wishes[name])

    def grant(self, name: str, wish: Wish) -> None:
        if offer := self.offers.find(name, wish):
            self.chosen[name] = offer
        elif wish.reason:
            self.missing[name] = wish

    def take_with_siblings(self, wishes: dict[str, Wish], owner: str = "") -> None:
        """With no owner to name, a sibling that cannot be had is left to later wishes."""
        self.take(wishes)
        granted = [
            offer.control
            for name, offer in self.chosen.items()
            if name in wishes and wishes[name].fits(offer.version, built_from(offer.control), "all")
        ]
        self.follow(self.undecided, granted, owner)

    def follow(self, names: Iterable[str], leaders: list[Message], owner: str) -> None:
        sources = [built_from(leader).name for leader in leaders]
        for name in names:
            listed = self.offers.listed[name]
            own = {built_from(control).name for control in listed}
            if siblings := [leader for leader, source in zip(leaders, sources) if source in own]:
                self.grant(name, like(closest(siblings, listed[0]), owner))
            # The archive cannot tell the source of a package that it has dropped.
            for leader in [] if listed else leaders:
                if name not in self.chosen:
                    self.grant(name, like(leader, ""))

    def take_device(self, device: dict[str, Installed]) -> None:
        wishes = {name: Wish(one.version, "which the device has") for name, one in device.items()}
        self.take_with_siblings(wishes, "the device's")
        # After a change of soname, the archive's headers no longer lead to the device's library.
        libraries = defaultdict(list)
        for one in device.values():
            if one.name.startswith("lib") and one.source:
                libraries[one.source.split()[0]].append(one)
        listed = self.offers.listed
        for name in (name for name in self.undecided if name.endswith("-dev") and listed[name]):
            siblings = libraries[built_from(listed[name][0]).name]
            self.offers.look_up(one.name for one in siblings)
            if not any(listed[one.name] and one.name in self.needed for one in siblings):
                dropped = [as_control(one) for one in siblings if not listed[one.name]]
                self.follow([name], dropped, "the device's")

    def other_needs(self) -> set[str]:
        """What the chosen versions depend on, and the archive's newest do not."""
        needs: set[str] = set()
        for name, offer in self.chosen.items():
            newest = self.offers.listed[name][:1]
            needs |= needs_of(offer.control).difference(*map(needs_of, newest))
        return needs

    def refuse_missing(self, names: Iterable[str]) -> None:
        lines = []
        for name in sorted(self.missing.keys() & set(names)):
            wish = self.missing[name]
            nearest = " and ".join(self.offers.nearest(name, wish.version)) or "none"
            lines.append(
                f"There is no version {wish.version} of {name} for {self.offers.architecture},"
                f" {wish.reason}. The nearest that can be had: {nearest}."
            )
        if lines:
            raise Unavailable(*lines)


def exactly(debs: list[Deb]) -> dict[str, Wish]:
    return {deb.name: Wish(deb.version) for deb in debs}


def like(leader: Message, owner: str) -> Wish:
    version = leader["Version"]
    reason = f"to go with {owner} {leader['Package']}" if owner else ""
    rebuild = None if leader["Architecture"] == "all" else rebuild_of(version)
    return Wish(version, reason, built_from(leader), rebuild)


def closest(siblings: list[Message], control: Message) -> Message:
    """A device that was updated in part has several versions of one source."""
    needs = needs_of(control)
    return max(siblings, key=lambda one: (
        one["Package"] in needs, one["Architecture"] != "all", version_order(one["Version"])
    ))


def needs_of(control: Message) -> set[str]:
    return set(names_in(control, "Pre-Depends", "Depends"))


def as_control(one: Installed) -> Message:
    return message_from_string(
        f"Package: {one.name}\nVersion: {one.version}\n"
        f"Architecture: {one.architecture}\nSource: {one.source}\n"
    )
