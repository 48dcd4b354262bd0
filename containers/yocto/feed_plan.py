"""Chooses the packages that populate_sdk would add for some more names, from BitBake's own pkgdata.

Wherever a package manager would have a choice to make or a script to run, it leaves the work to
BitBake.
"""

import fnmatch
import json
import re
from collections import defaultdict

from feed_notes import Notes
from package_facts import names_in

# As in oe-pkgdata-util's glob.
HAS_NO_COMPLEMENT = "-locale-|^locale-base-|-dev$|-doc$|-dbg$|-staticdev$|^kernel-module-"
# All that OE-core gives a library: it runs ldconfig, and only on the device.
IDLE_SCRIPT = re.compile(
    r'#!/bin/sh|set -e|if \[ x"\$D" = "x" \]; then|fi|if \[ -x \S+/ldconfig \]; then \S+ ; fi|'
)
# These change nothing in the sysroot, or only what from-feed does too.
KNOWN_STEP = re.compile(
    r"rootfs_sysroot_relativelinks|sdk_prune_dirs|write_\w+_(data|manifest)|\w+_spdx"
    r"|buildhistory_\w+|license_create_\w+"
)


class NeedsBitBake(Exception):
    """Holds the reason."""


class FeedPlan:
    """Packages go by their recipes' names for them, not by those that they ship under."""

    def __init__(self, notes: Notes, listed: set[str]) -> None:
        self.notes, self.records, self.variables = notes, notes.target, notes.variables
        self.installed = {name for name, one in self.records.items() if one["PKG"] in listed}
        self.by_shipped = {one["PKG"]: name for name, one in self.records.items()}
        self.providers = defaultdict(list)
        for name, record in sorted(self.records.items()):
            for provided in dict.fromkeys([name, record["PKG"], *self.named(name, "RPROVIDES")]):
                self.providers[provided].append(name)
        self.excluded = self.words("PACKAGE_EXCLUDE")

    def additions(self, requested: list[str]) -> list[str]:
        self.require_plain_sdk()
        roots = self.words("TOOLCHAIN_TARGET_TASK")
        roots += self.words("TOOLCHAIN_TARGET_TASK_ATTEMPTONLY")
        before = [found for name in roots if (found := self.installed_as(name))]
        wanted = [self.required(name) for name in requested]
        # The difference, so that a flaw in this model of the base cannot add anything.
        added = self.populated(before + wanted) - self.populated(before) - self.installed
        for name in sorted(self.closure([*wanted, *added], False) - added - self.installed):
            raise NeedsBitBake(f"it is not clear why the base lacks {name}")
        for name in sorted(added):
            self.require_plain_package(name, added)
        self.require_own_paths(sorted(added))
        return sorted(added)

    def populated(self, roots: list[str]) -> set[str]:
        """populate_sdk installs the roots, and then their complements without recommendations."""
        first = self.closure(roots, self.variables["NO_RECOMMENDATIONS"] != "1")
        complements = [found for name in first for found in self.complements_of(name)]
        return first | self.closure(complements, False)

    def closure(self, roots: list[str], with_recommended: bool) -> set[str]:
        unwanted = self.excluded + self.words("BAD_RECOMMENDATIONS")
        found, waiting = set(), list(roots)
        while waiting:
            if (name := waiting.pop()) in found:
                continue
            found.add(name)
            for needed in self.named(name, "RDEPENDS"):
                if name not in self.installed or self.installed_as(needed):
                    waiting.append(self.required(needed))
            for liked in self.named(name, "RRECOMMENDS") if with_recommended else []:
                is_known = liked in self.providers and liked not in unwanted
                if self.installed_as(liked) or (is_known and self.has_choice(name, liked)):
                    waiting.append(self.required(liked))
        return found

    def has_choice(self, name: str, liked: str) -> bool:
        """Whether a recommendation that the base lacks could be met."""
        return name not in self.installed or len(self.providers[liked]) == 1

    def installed_as(self, name: str) -> str | None:
        return next((one for one in self.providers.get(name, []) if one in self.installed), None)

    def required(self, name: str) -> str:
        offered = [name] if name in self.records else self.providers.get(name, [])
        if found := self.installed_as(name):
            return found
        if len(offered) != 1:
            raise NeedsBitBake(f"the feed has {'several' if offered else 'no'} {name}")
        return offered[0]

    def complements_of(self, name: str) -> list[str]:
        shipped, globs = self.records[name]["PKG"], self.words("SDKIMAGE_INSTALL_COMPLEMENTARY")
        skipped = "|".join([HAS_NO_COMPLEMENT, *self.words("PACKAGE_EXCLUDE_COMPLEMENTARY")])
        if re.search(skipped, shipped) or any(fnmatch.fnmatchcase(shipped, one) for one in globs):
            return []
        found = []
        for glob in globs:
            tried = [self.by_shipped.get(glob.replace("*", shipped)), glob.replace("*", name)]
            tried.append(glob.replace("*", self.records[name]["PN"]))
            found += [self.required(one) for one in tried if one and one in self.records][:1]
        return found

    def require_plain_sdk(self) -> None:
        steps = self.words("POPULATE_SDK_PRE_TARGET_COMMAND")
        for step in steps + self.words("POPULATE_SDK_POST_TARGET_COMMAND"):
            if not KNOWN_STEP.fullmatch(step):
                raise NeedsBitBake(f"the project's {step} works on the sysroot")
        if "package-management" in self.words("SDKIMAGE_FEATURES"):
            raise NeedsBitBake("the sysroot has a package database")

    def require_plain_package(self, name: str, added: set[str]) -> None:
        record = self.records[name]
        if len(self.notes.files.get(record["PKG"], [])) != 1 or name in self.excluded:
            raise NeedsBitBake(f"the feed has no {name}")
        script = record.get("pkg_preinst", "") + "\\n" + record.get("pkg_postinst", "")
        lines = script.replace("\\t", "").split("\\n")
        if not all(IDLE_SCRIPT.fullmatch(line.strip()) for line in lines):
            raise NeedsBitBake(f"{name} has an install script")
        own_names = {name, record["PKG"], *self.named(name, "RPROVIDES")}
        for other in (self.installed | added) - {name}:
            is_refused = other in self.named(name, "RCONFLICTS")
            if is_refused or own_names.intersection(self.named(other, "RCONFLICTS")):
                raise NeedsBitBake(f"{name} conflicts with {other}")

    def require_own_paths(self, added: list[str]) -> None:
        owners = {path: name for name in self.installed for path in self.paths_of(name)}
        for name in added:
            for path in self.paths_of(name):
                if owners.setdefault(path, name) != name:
                    raise NeedsBitBake(f"{name} and {owners[path]} both have {path}")

    def paths_of(self, name: str) -> list[str]:
        return list(json.loads(self.records[name].get("FILES_INFO", "{}").replace("\\\\", "\\")))

    def named(self, package: str, field: str) -> list[str]:
        return names_in(self.records[package].get(field, ""))

    def words(self, variable: str) -> list[str]:
        return self.variables[variable].replace(";", " ").split()
