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


def clone(name: str, url: str, ref: str | None, pin: str | None, folder: Path) -> str:
    """Checks out the pin, or else the ref, and gives the commit."""
    print(f"Cloning {url}", flush=True)
    command = [str(SCRIPTS / "clone-by-reference"), url, str(folder)]
    if subprocess.run(command, env=WITHOUT_PROMPTS).returncode != 0:
        fail(f"git clone {url} failed")
    if ref and ref.startswith("refs/"):
        git("-C", folder, "fetch", "--quiet", "--", "origin", f"{ref}:refs/remotes/origin/{ref}")
    tag = ref and commit_of(folder, f"refs/tags/{ref}")
    tip = commit_of(folder, f"origin/{ref or 'HEAD'}") or tag or (ref and commit_of(folder, ref))
    if pin and not commit_of(folder, pin):
        fail(f"The repository {name} has no commit {pin}")
    if pin and tag and tip == tag != pin:
        fail(f"The repository {name} is at {tag} for the tag {ref}, which was pinned to {pin}")
    commit = pin or tip or fail(f"{url} has no branch, tag or commit {ref or 'HEAD'}")
    git("-C", folder, "checkout", "--quiet", "--detach", commit)
    return commit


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
