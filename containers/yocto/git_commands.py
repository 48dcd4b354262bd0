"""git, never prompting, and never taking a value for an option."""

import os
import re
import subprocess
from pathlib import Path

from reports import fail

SCRIPTS = Path(__file__).parent
WITHOUT_PROMPTS = {**os.environ, "GIT_TERMINAL_PROMPT": "0"}


def git(*arguments: str | Path) -> str:
    command = ["git", *map(str, arguments)]
    result = subprocess.run(command, env=WITHOUT_PROMPTS, stdout=subprocess.PIPE, text=True)
    if result.returncode != 0:
        fail(f"{' '.join(command)} failed")
    return result.stdout.strip()


def commit_of(folder: Path, revision: str) -> str | None:
    command = ["rev-parse", "--quiet", "--verify", "--end-of-options", f"{revision}^{{commit}}"]
    result = subprocess.run(["git", "-C", str(folder), *command], capture_output=True, text=True)
    return result.stdout.strip() if result.returncode == 0 else None


def find_or_fetch(folder: Path, revision: str) -> str | None:
    """A clone lacks a review's refs, and the commits that no branch or tag leads to."""
    if found := commit_of(folder, revision):
        return found
    if not re.fullmatch("refs/[^:]*|[0-9a-f]{40,64}", revision):
        return None
    command = ["git", "-C", str(folder), "fetch", "--quiet", "--", "origin", revision]
    fetched = subprocess.run(command, env=WITHOUT_PROMPTS, capture_output=True).returncode == 0
    return commit_of(folder, "FETCH_HEAD") if fetched else None


def clone(name: str, url: str, ref: str | None, pin: str | None, folder: Path) -> str:
    """Checks out the pin, or else the ref, and gives the commit."""
    shown = without_credentials(url)
    print(f"Cloning {shown}", flush=True)
    command = [str(SCRIPTS / "clone-by-reference"), url, str(folder)]
    result = subprocess.run(command, env=WITHOUT_PROMPTS, stderr=subprocess.PIPE)
    if result.returncode != 0:
        fail(f"git clone {shown} failed\n{result.stderr.decode(errors='replace')}")
    tag = ref and commit_of(folder, f"refs/tags/{ref.removeprefix('refs/tags/')}")
    branch = commit_of(folder, f"origin/{(ref or 'HEAD').removeprefix('refs/heads/')}")
    tip = branch or tag or (ref and find_or_fetch(folder, ref))
    if pin and not find_or_fetch(folder, pin):
        fail(f"The repository {name} has no commit {pin}")
    if pin and tag and tip == tag != pin:
        fail(f"The repository {name} is at {tag} for the tag {ref}, which was pinned to {pin}")
    commit = pin or tip or fail(f"{shown} has no branch, tag or commit {ref or 'HEAD'}")
    git("-C", folder, "checkout", "--quiet", "--detach", commit)
    return commit


def submodules_of(folder: Path) -> list[tuple[Path, str, str]]:
    """The folder, URL and commit of each one that `git submodule update --init` would clone."""

    def settings(key: str, *where: str) -> dict[str, str]:
        command = ["config", *where, "-z", "--get-regexp", rf"^submodule\..*\.{key}$"]
        listed = subprocess.run(["git", "-C", str(folder), *command], capture_output=True).stdout
        entries = (entry.partition("\n") for entry in os.fsdecode(listed).split("\0") if entry)
        return {name.removesuffix(f".{key}"): value for name, _, value in entries}

    if not (folder / ".gitmodules").is_file():
        return []
    index = (entry.partition("\t") for entry in git("-C", folder, "ls-files", "-sz").split("\0"))
    commits = {path: facts.split()[1] for facts, _, path in index if facts.startswith("160000")}
    declared = settings("path", "--file", ".gitmodules").items()
    paths = {name: path.rstrip("/") for name, path in declared if path.rstrip("/") in commits}
    for path in paths.values():
        # git resolves a relative URL against this repository's own.
        git("-C", folder, "submodule", "--quiet", "init", "--", f":(literal){path}")
    urls, updates = settings("url"), settings("update")
    return [
        (folder / path, urls[name], commits[path])
        for name, path in paths.items()
        if updates.get(name) != "none"
    ]


def look_up(url: str, ref: str) -> str:
    """The commit that a remote branch or tag is at."""
    names = [ref] if ref.startswith("refs/") else [f"refs/heads/{ref}", f"refs/tags/{ref}"]
    # An annotated tag is an object of its own; ^{} is the commit behind it.
    names = [form for name in names for form in (f"{name}^{{}}", name)]
    listed = dict(line.split()[::-1] for line in git("ls-remote", "--", url, *names).splitlines())
    found = [listed[name] for name in names if name in listed]
    return found[0] if found else fail(f"{url} has no branch, tag or commit {ref}")


def without_credentials(url: str) -> str:
    return re.sub(r"^(https?://)[^/]*@", r"\1", url)
