"""The packaged service, started for a benchmark."""

import json
import os
import re
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.error import HTTPError

from harness import HERE, Server, free_port, running, succeed, wait_until

CURL = 'curl -sSfL -H "Authorization: Bearer $SDK_FACTORY_TOKEN"'
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
Json = dict[str, Any]


def request(url: str, token: str = "", body: bytes | None = None) -> bytes:
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    with DIRECT.open(urllib.request.Request(url, body, headers)) as answer:
        return bytes(answer.read())


def unpack(folder: Path) -> Path:
    """A copy of the product, which a row may change."""
    archives = sorted((HERE.parent.parent / "target").glob("sdk-factory-*.tar.gz"))
    if not archives:
        raise SystemExit("bench: it is not built yet. Run: mvn package -DskipTests")
    home = Path(tempfile.mkdtemp(dir=folder))
    succeed("tar", "--extract", "--strip-components=1", "--file", archives[-1], folder=home)
    return home


def seconds_between(build: Json, start: str, end: str) -> float:
    """Each is the start of a step, or else 'created' or 'finished'."""
    times = {step["step"]: step["startedAt"] for step in build["steps"]}
    times.update(created=build["createdAt"], finished=build["finishedAt"])
    first, last = (datetime.fromisoformat(times[name]) for name in (start, end))
    return (last - first).total_seconds()


def installer_of(sdk: Json) -> Json:
    return next(file for file in sdk["files"] if file["role"] == "installer")


class Service:
    def __init__(self, process: Server, home: Path, data: Path, port: int) -> None:
        self.process, self.home, self.data, self.port = process, home, data, port
        self.url = f"http://127.0.0.1:{port}"
        self.api = f"{self.url}/api/v1"
        wait_until(lambda: request(f"{self.url}/q/health/live"), process)
        self.token = (data / "admin.token").read_text().strip()
        self.key = self.ask("keys")["items"][0]["fingerprint"]

    def ask(self, path: str, body: bytes | None = None) -> Json:
        try:
            return dict(json.loads(request(f"{self.api}/{path}", self.token, body)))
        except HTTPError as refusal:
            raise SystemExit(f"bench: {path} was refused: {refusal.read().decode()}") from None

    def shell(self, script: str, folder: Path) -> str:
        """Runs a user's commands, with the client's cache in that folder."""
        return succeed(
            *("bash", "-eo", "pipefail", "-c", f"PATH={self.home}/bin:$PATH\n{script}"),
            folder=folder,
            SDK_FACTORY_URL=self.url,
            SDK_FACTORY_TOKEN=self.token,
            SDK_FACTORY_KEY=self.key,
            SDK_FACTORY_CACHE_DIR=str(folder / "cache"),
            no_proxy="127.0.0.1",
        )

    def read_spec(self, file: Path) -> Json:
        return dict(self.ask("specs/validate", file.read_bytes())["spec"])

    def submit(self, spec: Json) -> Json:
        return self.ask("builds", json.dumps(spec).encode())

    def log(self, path_of_build: str) -> bytes:
        return request(f"{self.api}/{path_of_build}/log", self.token)

    def await_logged(self, path_of_build: str, pattern: str) -> None:
        def is_logged() -> bool:
            build = self.ask(path_of_build)
            if build["finishedAt"]:
                raise SystemExit(f"bench: the build ended too early: {build['error']}")
            return bool(re.search(pattern.encode(), self.log(path_of_build)))

        wait_until(is_logged, self.process)

    def await_end(self, build: Json) -> Json:
        path = f"builds/{build['id']}"
        wait_until(lambda: self.ask(path)["finishedAt"], self.process)
        return self.ask(path)

    def await_success(self, build: Json) -> Json:
        ended = self.await_end(build)
        if ended["state"] != "succeeded":
            raise SystemExit(f"bench: the build ended as {ended['state']}: {ended['error']}")
        return ended

    def build(self, spec: Json) -> Json:
        """Also waits for the workspace to go, which would slow whatever is timed next."""
        ended = self.await_success(self.submit(spec))
        wait_until(lambda: not list(self.data.glob(f"work/{ended['id']}*")), self.process)
        return ended

    def sdk_of(self, build: Json) -> Json:
        return self.ask(f"sdks/{build['sdkId']}")

    def await_chunks(self, sdk: Json) -> None:
        def signature() -> bytes:
            if re.search(f"WARN .*{sdk['id']}|OutOfMemoryError", (self.home / "log").read_text()):
                raise SystemExit(f"bench: SDK {sdk['id']} gets no chunks")
            return request(f"{self.api}/sdks/{sdk['id']}/chunks/index.json.asc", self.token)

        wait_until(signature, self.process)

    def await_quiet(self) -> None:
        """Until it has nothing to do in the background, such as chunking earlier SDKs."""

        def cpu_seconds() -> float:
            fields = Path(f"/proc/{self.process.pid}/stat").read_text().split()
            return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

        def is_quiet() -> bool:
            before = cpu_seconds()
            time.sleep(5)
            return cpu_seconds() - before < 0.5

        wait_until(is_quiet, self.process)

    def bytes_served(self) -> float:
        metrics = request(f"{self.url}/q/metrics", self.token).decode()
        return float(re.findall(r"(?m)^sdkfactory_served_bytes_total (\S+)", metrics)[0])


@contextmanager
def started(home: Path, data: Path, **settings: str) -> Iterator[Service]:
    port = free_port()
    settings.update(SDK_FACTORY_DATA_DIR=str(data), QUARKUS_HTTP_PORT=str(port))
    with running([str(home / "bin/sdk-factory"), "serve"], home / "log", **settings) as process:
        yield Service(process, home, data, port)
