"""What a build writes down, so that packages can be added to its SDK with no BitBake run."""

import gzip
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from outputs import Variables
from package_facts import Record, read_pkgdata, recipe_hashes
from reports import OUT

KEPT = ("PN", "PKG", "PKGE", "LICENSE", "RDEPENDS", "RRECOMMENDS", "RPROVIDES", "RCONFLICTS")
KEPT_FOR_TARGET = (*KEPT, "FILES_INFO", "pkg_preinst", "pkg_postinst")


@dataclass
class Notes:
    """`target` and `host` have each package's pkgdata, by its recipe's name for it.

    `files` has the feed's paths for each of the names that packages ship under.
    """

    variables: Variables
    target: dict[str, Record]
    host: dict[str, Record]
    hashes: dict[str, str]
    files: dict[str, list[str]]
    origins: dict[str, dict[str, object]] = field(default_factory=dict)


def packaged(folder: str, fields: tuple[str, ...]) -> dict[str, Record]:
    records = read_pkgdata([Path(folder)])
    return {
        name: {key: record[key] for key in fields if key in record}
        for name, record in records.items()
        if f"{name}.packaged" in records and "PN" in record
    }


def name_and_version(file: str) -> tuple[str, str]:
    """Files are NAME_VERSION-RELEASE_ARCH.deb or .ipk, or NAME-VERSION-RELEASE.ARCH.rpm."""
    name = Path(file).name
    parts = name.rsplit("-", 2) if name.endswith(".rpm") else name.split("_")
    return parts[0], parts[1]


def notes_of(sdk: Variables, feed: list[Path]) -> Notes:
    files: dict[str, list[str]] = {}
    for file in (str(file) for file in feed if file.suffix in (".deb", ".ipk", ".rpm")):
        files.setdefault(name_and_version(file)[0], []).append(file)
    return Notes(
        sdk,
        packaged(sdk["PKGDATA_DIR"], KEPT_FOR_TARGET),
        packaged(sdk["PKGDATA_DIR_SDK"], KEPT),
        recipe_hashes(Path(sdk["STAMPS_DIR"])),
        files,
    )


def write_notes(notes: Notes) -> None:
    content = gzip.compress(json.dumps(asdict(notes), sort_keys=True).encode(), 1, mtime=0)
    (OUT / "notes").mkdir()
    (OUT / "notes/notes.json.gz").write_bytes(content)


def notes_of_base(folder: Path) -> Notes | None:
    """All of a line of SDKs have one lock, so an ancestor's feed serves too."""
    merged = None
    for file in sorted(folder.glob("notes/*")):
        own = Notes(**json.loads(gzip.decompress(file.read_bytes())))
        if merged:
            own.target, own.host = merged.target | own.target, merged.host | own.host
            own.hashes, own.files = merged.hashes | own.hashes, merged.files | own.files
            own.origins = merged.origins | own.origins
        merged = own
    return merged
