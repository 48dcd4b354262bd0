"""collect_outputs.py TARGET TASK [COMPANION...]: gathers what a finished SDK build publishes.

Files are taken by name, never a folder at a time: testdata.json lies among them, and holds every
variable's value.
"""

import re
import shutil
import sys
from pathlib import Path

import bb.tinfoil

from companions import COLLECTORS, Variables
from package_facts import package_aliases, package_facts, read_pkgdata
from reports import OUT, fail, write_report

HASH = re.compile(r"[0-9a-f]{64}")


def collect_sdk(variable: Variables, stem: str) -> None:
    deployed = Path(variable("SDK_DEPLOY"))
    # A MinGW SDK is a bare archive.
    installer = ".sh" if (deployed / f"{stem}.sh").is_file() else f".{variable('SDK_ARCHIVE_TYPE')}"
    (OUT / "sdk").mkdir(parents=True)
    for suffix in (installer, ".host.manifest", ".target.manifest"):
        file = deployed / f"{stem}{suffix}"
        if not file.is_file():
            fail(f"BitBake succeeded but did not write {file}")
        shutil.copy(file, OUT / "sdk")


def collect_sboms(variable: Variables, stem: str) -> None:
    """SPDX 3 is one document. SPDX 2.2 is an archive for each half, and 4.0 names it otherwise."""
    deployed = Path(variable("SDK_DEPLOY"))
    names = [f"{stem}.spdx.json", f"{stem}-host.spdx.tar.zst", f"{stem}-target.spdx.tar.zst"]
    if stem == variable("TOOLCHAIN_OUTPUTNAME"):
        names += [f"{variable('SDK_NAME')}-{side}.spdx.tar.zst" for side in ("host", "target")]
    for file in (deployed / name for name in names if (deployed / name).is_file()):
        (OUT / "sbom").mkdir(exist_ok=True)
        shutil.copy(file, OUT / "sbom")


def locked_sstate(variable: Variables) -> list[str]:
    """The cache's objects that an eSDK's locked signatures name: all that it can ask for."""
    image = Path(variable("WORKDIR"), "sdk-ext/image", variable("SDKPATH").lstrip("/"))
    hashes = set(HASH.findall((image / "conf/locked-sigs.inc").read_text()))
    cache = Path(variable("SSTATE_DIR"))
    folders = {f"{name[:2]}/{name[2:4]}" for name in hashes}
    # Native objects lie one folder further down, under the host distribution's name.
    roots = [cache, *(folder for folder in cache.iterdir() if len(folder.name) > 2)]
    files = (file for root in roots for folder in folders for file in (root / folder).glob("*"))
    return sorted(
        str(file.relative_to(cache))
        for file in files
        if file.name.endswith((".tar.zst", ".tar.zst.siginfo"))
        and not file.is_symlink()
        and hashes.intersection(HASH.findall(file.name))
    )


def main() -> None:
    target, task, *companions = sys.argv[1:]
    extensible = task == "populate_sdk_ext"
    with bb.tinfoil.Tinfoil() as tinfoil:
        tinfoil.prepare(quiet=2)
        recipe = tinfoil.parse_recipe(target)

        def variable(name: str) -> str:
            return str(recipe.getVar(name) or fail(f"{target} does not set {name}"))

        stem = variable("TOOLCHAINEXT_OUTPUTNAME" if extensible else "TOOLCHAIN_OUTPUTNAME")
        collect_sdk(variable, stem)
        collect_sboms(variable, stem)
        for companion in companions:
            (OUT / companion).mkdir()
            COLLECTORS[companion](variable, stem, OUT / companion)
        pkgdata = read_pkgdata([Path(variable(f"PKGDATA_DIR{side}")) for side in ("", "_SDK")])
        facts = package_facts(pkgdata, Path(variable("STAMPS_DIR")), extensible)
        if extensible:
            write_report("sstate-objects.json", locked_sstate(variable))
    write_report("package-aliases.json", package_aliases(pkgdata, extensible))
    write_report("package-facts.json", {"host": facts, "target": facts})


if __name__ == "__main__":
    main()
