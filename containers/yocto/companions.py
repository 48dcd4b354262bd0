"""Gathers what can be published beside an SDK. Each collector fills a folder of its own."""

import shutil
import subprocess
from pathlib import Path

from outputs import Variables
from reports import fail


def collect_image(image: Variables, folder: Path) -> None:
    # An image need not have links. Before 4.3 its files' names have the suffix added.
    name = image["IMAGE_NAME"]
    stems = [image["IMAGE_LINK_NAME"], name, name + image["IMAGE_NAME_SUFFIX"]]
    formats = image["IMAGE_FSTYPES"].split()
    for suffix in (*formats, "manifest"):
        files = (Path(image["DEPLOY_DIR_IMAGE"], f"{stem}.{suffix}") for stem in stems if stem)
        if file := next(filter(Path.is_file, files), None):
            shutil.copyfile(file, folder / file.name)
        else:
            print(f"WARNING: There is no {name}.{suffix} to publish.")
    if all(file.suffix == ".manifest" for file in folder.iterdir()):
        fail(f"BitBake succeeded but wrote {name} as none of: {' '.join(formats)}")


def collect_licenses(sdk: Variables, folder: Path) -> None:
    texts, stem = Path(sdk["LICENSE_DIRECTORY"]), sdk["TOOLCHAIN_OUTPUTNAME"]
    lines = set()
    for record in texts.rglob("recipeinfo"):
        fields = dict(line.split(": ", 1) for line in record.read_text().splitlines())
        lines.add(f"{record.parent.name}\t{fields['PV']}\t{fields['LICENSE']}\n")
    (folder / f"{stem}.licenses.manifest").write_text("".join(sorted(lines)))
    pack(texts, folder / f"{stem}.licenses.tar.xz")


def collect_sources(sdk: Variables, folder: Path) -> None:
    # Not compressed: it is made of archives.
    pack(Path(sdk["DEPLOY_DIR_SRC"]), folder / f"{sdk['TOOLCHAIN_OUTPUTNAME']}.sources.tar")


def feed_of(sdk: Variables) -> tuple[Path, list[Path]]:
    """Only the folders of the target's architectures. Others hold the SDK's own host packages."""
    kind = sdk["PACKAGE_CLASSES"].split()[0].removeprefix("package_")
    deployed = Path(sdk[f"DEPLOY_DIR_{kind.upper()}"])
    architectures = sdk["ALL_MULTILIB_PACKAGE_ARCHS"].split()
    # rpm allows no minus in an architecture's name.
    names = {*architectures, *(name.replace("-", "_") for name in architectures)}
    patterns = (f"*.{kind}", "Release", "Packages", "Packages.gz", "repodata/*")
    return deployed, [
        file.relative_to(deployed)
        for name in sorted(names)
        if not name.replace("_", "-").startswith("sdk-provides-dummy")
        if any((deployed / name).glob(patterns[0]))
        for pattern in patterns
        for file in sorted((deployed / name).glob(pattern))
        if file.suffix != ".asc"
    ]


def collect_package_feed(sdk: Variables, folder: Path) -> None:
    deployed, files = feed_of(sdk)
    if not files:
        fail(f"BitBake succeeded but left no packages for the target in {deployed}")
    options = ["--create", "--zstd", "--dereference", "--hard-dereference", "--null", "-T-"]
    archive = f"--file={folder}/package-feed.tar.zst"
    listed = b"\0".join(map(bytes, files))
    subprocess.run(["tar", archive, "-C", deployed, *options], input=listed, check=True)


def pack(tree: Path, archive: Path) -> None:
    if not tree.is_dir():
        fail(f"BitBake succeeded but did not write {tree}")
    options = ["--create", "--auto-compress", "--sort=name", "--owner=0", "--group=0"]
    subprocess.run(["tar", *options, f"--file={archive}", "-C", tree.parent, tree.name], check=True)


COLLECTORS = {
    "image": collect_image,
    "licenses": collect_licenses,
    "package-feed": collect_package_feed,
    "sources": collect_sources,
}
