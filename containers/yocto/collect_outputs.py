"""collect_outputs.py TARGET TASK [COMPANION...]: gathers what a finished SDK build publishes.

Files are taken by name, never a folder at a time: testdata.json lies among them, and holds every
variable's value.
"""

import json
import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path

from companions import COLLECTORS, feed_of
from debug_packages import archive_debug_files, debug_files
from esdk_manifests import fill_empty
from feed_notes import notes_of, write_notes
from outputs import Variables, variables_of
from package_facts import package_aliases, package_facts, read_pkgdata, recipe_hashes
from recipe_cves import Origins, origins_by_recipe
from reports import OUT, fail, optional, write_report

HASH = re.compile(r"[0-9a-f]{64}")
SIDES = ("host", "target")


def written(sdk: Variables, *suffixes: str) -> Path:
    """The file with the SDK's name, or else the only one of its kind that the task made."""
    for suffix in suffixes:
        named = Path(sdk["SDK_DEPLOY"], sdk["TOOLCHAIN_OUTPUTNAME"] + suffix)
        if named.is_file():
            return named
        made = Path(sdk["SDKDEPLOYDIR"]).glob(f"*{suffix}")
        renamed = [file for file in made if not file.is_symlink()]
        if len(renamed) == 1:
            return renamed[0]
    fail(f"BitBake succeeded but did not write {sdk['TOOLCHAIN_OUTPUTNAME']}{suffixes[0]}")


def collect_sdk(sdk: Variables, folder: Path) -> None:
    folder.mkdir(parents=True)
    # A MinGW SDK is a bare archive.
    shutil.copy(written(sdk, ".sh", f".{sdk['SDK_ARCHIVE_TYPE']}"), folder)
    for side in SIDES:
        shutil.copy(written(sdk, f".{side}.manifest"), folder)


def collect_sboms(sdk: Variables, extensible: bool) -> None:
    """SPDX 3 is one document. SPDX 2.2 is an archive for each half, and 4.0 names it otherwise."""
    deployed, stem = Path(sdk["SDK_DEPLOY"]), sdk["TOOLCHAIN_OUTPUTNAME"]
    stems = [stem] if extensible else [stem, sdk["SDK_NAME"]]
    halves = [f"{name}-{side}.spdx.tar.zst" for name in stems for side in SIDES]
    draft = OUT / "sbom-draft"
    for file in (deployed / name for name in (f"{stem}.spdx.json", *halves)):
        if file.is_file():
            draft.mkdir(exist_ok=True)
            shutil.copy(file, draft)
    # Whole or not at all, since a failure here does not stop the build.
    if draft.exists():
        draft.rename(OUT / "sbom")


def esdk_tree(sdk: Variables) -> Path:
    return Path(sdk["WORKDIR"], "sdk-ext/image", sdk["SDKPATH"].lstrip("/"))


def locked_sstate(sdk: Variables) -> list[str]:
    """The cache's objects that an eSDK's locked signatures name: all that it can ask for."""
    hashes = set(HASH.findall((esdk_tree(sdk) / "conf/locked-sigs.inc").read_text()))
    caches = [Path(sdk["SSTATE_DIR"]), *Path("/cache/shared").glob("*/sstate")]
    return sorted({name for cache in caches for name in objects_in(cache, hashes)})


def objects_in(cache: Path, hashes: set[str]) -> list[str]:
    folders = {f"{name[:2]}/{name[2:4]}" for name in hashes}
    # Native objects lie one folder further down, under the host distribution's name.
    roots = [cache, *(folder for folder in cache.iterdir() if len(folder.name) > 2)]
    files = (file for root in roots for folder in folders for file in (root / folder).glob("*"))
    return [
        str(file.relative_to(cache))
        for file in files
        if file.name.endswith((".tar.zst", ".tar.zst.siginfo"))
        and not file.is_symlink()
        and hashes.intersection(HASH.findall(file.name))
    ]


def collected_manifests() -> dict[str, Path]:
    return {side: next((OUT / "sdk").glob(f"*.{side}.manifest")) for side in SIDES}


def listed(manifest: Path) -> set[str]:
    return {line.split()[0] for line in manifest.read_text().splitlines() if line.strip()}


def ask_for_packing(sdk: Variables) -> None:
    """If sandbox.conf has had the archive left plain. A low xz level asks for speed."""
    for installer in (OUT / "sdk").glob("*.sh"):
        with installer.open("rb") as content:
            archive = content.read(1 << 20).partition(b"\nMARKER:\n")[2]
        if archive[257:262] == b"ustar":
            is_quick = sdk["SDK_XZ_COMPRESSION_LEVEL"].strip() in ("-0", "-1", "-2", "--fast")
            compression = "QUICK" if is_quick else "THOROUGH"
            write_report("packing.json", {"compression": compression, "addsToBase": False})


def report_packages(sdk: Variables, extensible: bool, origins: Origins) -> None:
    """Only on those that matter to this SDK, as a build can make ten times as many."""
    pkgdata = read_pkgdata([Path(sdk["PKGDATA_DIR"]), Path(sdk["PKGDATA_DIR_SDK"])])
    aliases = package_aliases(pkgdata, extensible)
    requested = json.loads(Path("/job/requested.json").read_text())
    write_report("package-aliases.json", {name: aliases.get(name, []) for name in requested})
    present = {side: listed(manifest) for side, manifest in collected_manifests().items()}
    hashes = recipe_hashes(Path(sdk["STAMPS_DIR"]))
    write_report("package-facts.json", package_facts(pkgdata, hashes, extensible, present, origins))


def main() -> None:
    target, task, *companions = sys.argv[1:]
    extensible = task == "populate_sdk_ext"
    sdk = variables_of(target, task)
    collect_sdk(sdk, OUT / "sdk")
    ask_for_packing(sdk)
    for companion in companions:
        (OUT / companion).mkdir()
        source = variables_of(target, "image_complete") if companion == "image" else sdk
        COLLECTORS[companion](source, OUT / companion)
    if extensible:
        write_report("sstate-objects.json", locked_sstate(sdk))
        with optional("a list of its recipes"):
            fill_empty(collected_manifests(), esdk_tree(sdk) / "sstate-cache", sdk["BUILD_SYS"])
    with optional("BitBake's SBOM"):
        collect_sboms(sdk, extensible)
    origins: Origins = {}
    with optional("what its recipes say of CVEs"):
        origins = origins_by_recipe()
    with optional("the packages' other names, licences and dependencies"):
        report_packages(sdk, extensible, origins)
    if not extensible:
        with optional("its debug files, and the list of packages that can be added to it"):
            deployed, feed = feed_of(sdk)
            notes = replace(notes_of(sdk, feed), origins=origins)
            write_notes(notes if "package-feed" in companions else replace(notes, files={}))
            wanted = debug_files(notes, listed(collected_manifests()["target"]))
            archive_debug_files({file: deployed / file for file in wanted})


if __name__ == "__main__":
    main()
