"""A manifest of the repo tool. repo reads it, and makes its links and copies.

The projects are cloned as every other repository is, and not by `repo sync`, which knows nothing
of the allowed repositories, the pins, or the clones that earlier builds left.
"""

import json
import subprocess
from pathlib import Path

from git_commands import SCRIPTS, WITHOUT_PROMPTS, clone, git
from projects.project import WORK
from projects.sourced_project import SourcedProject
from reports import fail

# Debian's package is only the launcher, which would download the newest release from here.
TOOL_URL = "https://gerrit.googlesource.com/git-repo"
# ask-repo uses the tool's classes, so run `bin/test --only repo` after changing these.
TOOL_VERSION = "2.54"
TOOL_COMMIT = "97dc5c1bd9527c2abe2183b16a4b7ef037dc34a7"
TOOL = WORK / "layers/.repo/repo"
BRANCH = "sdk-factory"


class RepoProject(SourcedProject):
    @property
    def top(self) -> Path:
        return WORK / "layers"

    def clone_all(self) -> None:
        self.clone_own()
        self.own_file(self.source["manifest"])
        clone_tool()
        self.initialise()
        projects = json.loads(self.ask_repo("list"))
        # A project can lie within another.
        for project in sorted(projects, key=lambda project: Path(project["path"]).parts):
            folder = self.top / project["path"]
            name = self.repositories.free_name(Path(project["path"]).name, project["path"])
            self.repositories.clone(name, project["url"], project["revision"], folder)
            if project["submodules"]:
                self.repositories.clone_submodules(name)
        self.ask_repo("link")

    def initialise(self) -> None:
        """Under the manifest's upstream URL, which relative remotes go by, but from our clone."""
        url, groups = self.source["url"], self.source.get("groups", [])
        git("-C", self.own_folder, "branch", "--force", BRANCH)
        shallow = (self.own_folder / ".git/shallow").exists()
        redirection = {
            # repo would clone a submanifest at once, from wherever the manifest says.
            "GIT_ALLOW_PROTOCOL": "file",
            "GIT_CONFIG_COUNT": "1",
            "GIT_CONFIG_KEY_0": f"url.{self.own_folder}.insteadOf",
            "GIT_CONFIG_VALUE_0": url,
        }
        options = [f"--manifest-url={url}", f"--manifest-branch={BRANCH}"]
        options += [f"--manifest-name={self.source['manifest']}", f"--manifest-depth={shallow:d}"]
        options += [f"--groups={','.join(groups)}"] if groups else []
        options += ["--quiet", "--no-clone-bundle", "--no-use-superproject"]
        # As the launcher calls it, once that has downloaded the tool.
        launched = [f"--repo-dir={self.top}/.repo", f"--wrapper-path={TOOL}/repo"]
        launched.append(f"--wrapper-version={TOOL_VERSION}")
        self.run(["python3", f"{TOOL}/main.py", *launched, "--", "init", *options], redirection)

    def ask_repo(self, question: str) -> str:
        script = SCRIPTS / "for-repo/ask-repo"
        return self.run([str(script), question], {"PYTHONPATH": str(TOOL)})

    def run(self, command: list[str], variables: dict[str, str]) -> str:
        environment = {**WITHOUT_PROMPTS, "REPO_TRACE": "0", **variables}
        result = subprocess.run(
            command,
            cwd=self.top,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
        )
        if result.returncode != 0:
            if (self.top / ".repo/submanifests").exists():
                fail("The manifest cannot be used: it has a <submanifest>; use <include>")
            said = result.stderr.replace(f"{self.top}/.repo/manifests/", "").splitlines()
            reasons = [line for line in said if line.lower().startswith(("error", "fatal"))]
            reason = (reasons or said or ["repo failed"])[-1].removeprefix("fatal: ")
            fail(f"The manifest cannot be used: {reason.removeprefix('error: ')}")
        return result.stdout


def clone_tool() -> None:
    try:
        clone("repo", TOOL_URL, TOOL_COMMIT, None, TOOL)
    except SystemExit as failure:
        fail(f"The repo tool cannot be had from {TOOL_URL}: {' '.join(str(failure).split()[1:])}")
