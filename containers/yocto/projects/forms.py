"""Chooses the project that /job/checkout.json describes."""

import json
from pathlib import Path

from projects.git_project import GitProject
from projects.kas_project import KasProject
from projects.project import Project
from projects.repo_project import RepoProject
from projects.setup_project import SetupProject
from repositories import Repositories

FORMS: dict[str, type[Project]] = {
    "kas": KasProject,
    "repo": RepoProject,
    "git": GitProject,
    "setup": SetupProject,
}


def requested_project() -> Project:
    request = json.loads(Path("/job/checkout.json").read_text())
    return FORMS[request["form"]](request, Repositories(request["pins"], request["refusedUrls"]))
