"""`kas build` with no service, as the baseline of the rows on building."""

import json
import os
import shutil
import tempfile
from pathlib import Path

from harness import HERE, engine, seconds, succeed
from service import Json, Service


class BareKas:
    """The service's image, caches and mirrors, and like the service a new folder each time."""

    def __init__(self, service: Service, build: Json, folder: Path, sstate: Path | None = None):
        folder.mkdir()
        sdk = service.sdk_of(build)
        self.folder = folder
        self.image = sdk["lock"]["builderImage"]
        caches = service.data / "caches" / sdk["project"] / "trusted"
        self.owner = (caches / "sstate").stat()
        self.mounts = [f"{caches}/downloads:/cache/downloads"]
        self.mounts.append(f"{sstate or caches / 'sstate'}:/cache/sstate")
        if not sstate:
            self.mounts.append(f"{caches}/hashes:/cache/hashes")
            self.mounts.append(f"{service.home}/containers/yocto:/scripts:ro")
        self.mounts += [f"{folder}:/job:ro", f"{service.home}/sdk-templates:/templates:ro"]
        self.mounts.append(f"{self.write_gitconfig()}:/etc/gitconfig:ro")
        local_conf = service.ask(f"builds/{build['id']}/report")["configuration"]["local.conf"]
        (folder / "sdk.json").write_text(json.dumps({**sdk, "localConf": local_conf}))
        shutil.copy(HERE / "bare-kas-build", folder)

    def write_gitconfig(self) -> Path:
        lines = ["[safe]", "directory = *"]
        for pair in filter(None, os.environ.get("SDK_FACTORY_GIT_MIRRORS", "").split(",")):
            upstream, mirror = pair.split("=", 1)
            if ":" not in mirror.removeprefix("file://"):
                folder = Path(mirror.removeprefix("file://")).resolve()
                self.mounts.append(f"{folder}:{folder}:ro")
                mirror = f"file://{folder}"
            slash = "/" if upstream.endswith(("/", ":")) and not mirror.endswith("/") else ""
            lines += [f'[url "{mirror}{slash}"]', f"insteadOf = {upstream}"]
        (self.folder / "gitconfig").write_text("\n".join(lines))
        return self.folder / "gitconfig"

    def own(self, folder: Path) -> Path:
        """Makes a folder that the build can write to."""
        folder.mkdir(exist_ok=True)
        os.chown(folder, self.owner.st_uid, self.owner.st_gid)
        return folder

    def seconds(self) -> float:
        with tempfile.TemporaryDirectory(dir=self.folder.parent) as work:
            return seconds(lambda: self.build_in(Path(work)))

    def until_installed(self) -> tuple[float, int]:
        """Also gives the installer's size."""
        with tempfile.TemporaryDirectory(dir=self.folder.parent) as work:
            time = seconds(lambda: self.build_in(Path(work)))
            installer = next(Path(work).glob("build/tmp*/deploy/sdk/*.sh"))
            time += seconds(lambda: succeed("sh", installer, "-y", "-d", f"{work}/sdk"))
            return time, installer.stat().st_size

    def build_in(self, work: Path) -> None:
        options = ["--rm", "--init", "--network=host", "--ulimit=nofile=16384:16384"]
        options += ["--ulimit=nproc=8192:8192", "--env=HOME=/work", "--workdir=/work"]
        options.append(f"--user={self.owner.st_uid}:{self.owner.st_gid}")
        if engine().endswith("podman") and os.geteuid() != 0:
            options.append("--userns=keep-id")
        options += [f"--volume={mount}" for mount in (*self.mounts, f"{self.own(work)}:/work")]
        succeed(engine(), "run", *options, f"sha256:{self.image}", "/job/bare-kas-build")
