"""The manifests, and what the service is told of each package."""

import re
from collections import defaultdict
from email.message import Message
from typing import Any

from changelogs import cves_of
from controls import built_from, names_in, source_of
from copyright_files import copyright_of, declared_in, licenses_in
from layout import Layout
from request import OUT, SIDES, Deb, write_report

MODULE = re.compile(r".*(/pkgconfig/[^/]+\.pc|(Config|-config)\.cmake)")


def write_reports(
    sdk: Layout,
    name: str,
    controls: dict[Deb, Message],
    files: dict[Deb, list[str]],
    of_base: dict[str, Any],
) -> dict[str, Any]:
    """Gives what it has read from the packages in `files`. `of_base` has that for the others."""
    (OUT / "sdk").mkdir()
    providers, by_source = defaultdict(list), defaultdict(list)
    for deb, control in controls.items():
        by_source[source_of(control)].append(deb.name)
        for virtual in names_in(control, "Provides"):
            providers[virtual].append(deb.name)
    read: dict[str, Any] = {}
    for deb in files:
        siblings = by_source[source_of(controls[deb])]
        own_first, source = [deb.name, *siblings], built_from(controls[deb])
        text = copyright_of(sdk.root_of(deb.side), own_first)
        # A package's folder of documents can be a link to that of one in the base.
        known: dict[str, Any] = next(
            filter(None, (of_base.get(f"{deb.side}/{one}") for one in siblings)), {}
        )
        earlier, fixed = known.get("origin", {}), cves_of(deb.side, own_first)
        read[f"{deb.side}/{deb.name}"] = {
            "license": declared_in(text) if text or not earlier else known["license"],
            "origin": {
                "name": source.name,
                "version": source.version,
                "release": "Debian:" + sdk.request.distro.rpartition("-")[2],
                "fixed": earlier.get("fixed") if fixed is None else fixed,
                "licenses": licenses_in(text) if text else earlier.get("licenses", []),
            },
            "modules": [path for path in files[deb] if MODULE.fullmatch(path)],
        }
    facts: dict[str, dict[str, object]] = {side: {} for side in SIDES}
    for side in SIDES:
        with (OUT / "sdk" / f"{name}.{side}.manifest").open("w") as manifest:
            for deb, control in (pair for pair in controls.items() if pair[0].side == side):
                print(deb.name, control["Architecture"], deb.version, file=manifest)
                needs = names_in(control, "Pre-Depends", "Depends")
                facts[side][deb.name] = {
                    **(read.get(f"{side}/{deb.name}") or of_base[f"{side}/{deb.name}"]),
                    "depends": needs + [real for need in needs for real in providers.get(need, [])],
                    "buildHash": deb.sha256,
                    "qualifiers": {
                        "arch": control["Architecture"],
                        "distro": "debian-" + sdk.request.distro.rpartition("-")[2],
                        "upstream": source_of(control),
                    },
                }
    write_report("package-aliases.json", providers)
    write_report("package-facts.json", facts)
    return read
