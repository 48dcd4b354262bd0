"""collect_outputs.py TARGET TASK FOLDER: gathers what a finished SDK build publishes.

FOLDER/sdk gets the installer and its two manifests, and FOLDER/package-names.json the packages
that shipped under another name than their recipe gave them.
"""

import json
import shutil
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import bb.tinfoil

# Never testdata.json, which holds every variable's value, credentials included.
PUBLISHED_SUFFIXES = (".sh", ".host.manifest", ".target.manifest")


@dataclass(frozen=True)
class Outputs:
    files: list[Path]
    pkgdata_folders: list[Path]


def locate_outputs(target: str, task: str) -> Outputs:
    extensible = task.removeprefix("do_") == "populate_sdk_ext"
    with bb.tinfoil.Tinfoil() as tinfoil:
        tinfoil.prepare(quiet=2)
        recipe = tinfoil.parse_recipe(target)
        stem = recipe.getVar("TOOLCHAINEXT_OUTPUTNAME" if extensible else "TOOLCHAIN_OUTPUTNAME")
        if not stem:
            sys.exit(f"ERROR: {target} does not produce an SDK.")
        return Outputs(
            [Path(recipe.getVar("SDK_DEPLOY"), stem + suffix) for suffix in PUBLISHED_SUFFIXES],
            [Path(recipe.getVar(name)) for name in ("PKGDATA_DIR", "PKGDATA_DIR_SDK")],
        )


def renamed_packages(pkgdata_folders: Iterable[Path]) -> dict[str, str]:
    names = {}
    for folder in pkgdata_folders:
        for record in folder.glob("runtime/*"):
            prefix = f"PKG:{record.name}: "
            for line in record.read_text(errors="replace").splitlines():
                if line.startswith(prefix):
                    names[record.name] = line.removeprefix(prefix).strip()
    return {original: shipped for original, shipped in names.items() if original != shipped}


def main() -> None:
    target, task, folder = sys.argv[1:]
    outputs = locate_outputs(target, task)
    for file in outputs.files:
        if not file.is_file():
            sys.exit(f"ERROR: BitBake succeeded but did not write {file}")

    sdk_folder = Path(folder, "sdk")
    sdk_folder.mkdir(parents=True)
    for file in outputs.files:
        shutil.copy(file, sdk_folder)
    names = json.dumps(renamed_packages(outputs.pkgdata_folders), indent=2, sort_keys=True)
    Path(folder, "package-names.json").write_text(names + "\n")


if __name__ == "__main__":
    main()
