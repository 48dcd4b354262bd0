"""collect_outputs.py TARGET TASK [COMPANION...]: gathers what a finished SDK build publishes.

Files are taken by name, never a folder at a time: testdata.json lies among them, and holds every
variable's value.
"""

import shutil
import sys
from collections import defaultdict
from pathlib import Path

import bb.tinfoil

from companions import COLLECTORS, Variables
from reports import OUT, fail, write_report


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


def package_aliases(pkgdata_folders: list[Path], extensible: bool) -> dict[str, list[str]]:
    """For each name that a spec can ask for, what it ships as; in an eSDK, as which recipe."""
    aliases = defaultdict(list)
    for record in (record for folder in pkgdata_folders for record in folder.glob("runtime/*")):
        lines = record.read_text(errors="replace").splitlines()
        fields = {name: value for name, _, value in (line.partition(": ") for line in lines)}
        shipped = fields.get("PN" if extensible else f"PKG:{record.name}")
        # The dummies claim to provide packages precisely in order to keep them out.
        if shipped and "provides-dummy" not in shipped:
            for name in (record.name, *fields.get(f"RPROVIDES:{record.name}", "").split()):
                aliases[name].append(shipped)
    return aliases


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
        pkgdata = [Path(variable(name)) for name in ("PKGDATA_DIR", "PKGDATA_DIR_SDK")]
    write_report("package-aliases.json", package_aliases(pkgdata, extensible))


if __name__ == "__main__":
    main()
