"""mask_secrets.py PATTERN-FILE FOLDER: masks secrets in an eSDK's configuration and kas files."""

import hashlib
import re
import sys
from pathlib import Path

KAS_FILE = re.compile(r"^header:", re.MULTILINE)
MASK = r"\1\2***"


def texts_in(folder: Path, names: str) -> dict[Path, str]:
    """Latin-1 keeps every byte as it is."""
    files = (file for file in folder.rglob(names) if file.is_file() and not file.is_symlink())
    return {file: file.read_bytes().decode("latin-1") for file in files}


def digest_of(text: str) -> str:
    return hashlib.sha256(text.encode("latin-1")).hexdigest()


def replace(file: Path, text: str) -> None:
    """The file may be a hard link to the build's own."""
    file.unlink()
    file.write_bytes(text.encode("latin-1"))


def mask(secret: re.Pattern[str], sdk: Path) -> None:
    # The BitBake that tried out the eSDK has logged its whole environment.
    (sdk / "bitbake-cookerdaemon.log").unlink(missing_ok=True)
    manifest = sdk / "conf/sdk-conf-manifest"
    for file, text in texts_in(sdk / "conf", "*").items():
        if (masked := secret.sub(MASK, text)) != text:
            replace(file, masked)
            # devtool sdk-update takes a file with another digest for the user's change.
            if manifest.exists():
                replace(manifest, manifest.read_text().replace(digest_of(text), digest_of(masked)))
    for file, text in texts_in(sdk / "layers", "*.y*ml").items():
        # An entry of kas's env is an assignment too.
        as_assignments = re.sub(r"(?m)^(\s*\w+): ", r"\1=", text)
        if KAS_FILE.search(text) and secret.search(as_assignments):
            file.unlink()


if __name__ == "__main__":
    mask(re.compile(Path(sys.argv[1]).read_text()), Path(sys.argv[2]))
