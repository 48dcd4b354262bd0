"""The packaged service, started for a benchmark, with one channel."""

import json
import os
import re
import socket
import subprocess
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

CHANNEL = "bench"
PATIENCE_SECONDS = 3600


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def get(url: str, token: str = "") -> bytes:
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    request = urllib.request.Request(url, headers=headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
        return bytes(answer.read())


def await_success(attempt: Callable[[], object], server: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            attempt()
            return
        except OSError as fault:
            if server.poll() is not None or time.monotonic() > deadline:
                raise SystemExit(f"bench: gave up waiting for {server.args!r}: {fault}")
            time.sleep(0.5)


@contextmanager
def running(command: list[str], log: Path, **variables: str) -> Iterator["subprocess.Popen[bytes]"]:
    with log.open("wb") as output:
        with subprocess.Popen(
            command, env=os.environ | variables, stdout=output, stderr=output
        ) as process:
            try:
                yield process
            finally:
                process.terminate()


class Service:
    def __init__(self, process: "subprocess.Popen[bytes]", url: str, data: Path) -> None:
        await_success(lambda: get(f"{url}/q/health/live"), process)
        self.process = process
        self.url = url
        self.api = f"{url}/api/v1"
        self.token = (data / "admin.token").read_text().strip()
        self.key = json.loads(get(f"{self.api}/keys"))["items"][0]["fingerprint"]

    def shell(self, script: str, folder: Path) -> None:
        """Runs a user's commands, with the client's cache in that folder."""
        variables = {
            "SDK_FACTORY_URL": self.url,
            "SDK_FACTORY_TOKEN": self.token,
            "SDK_FACTORY_KEY": self.key,
            "SDK_FACTORY_CACHE_DIR": str(folder / "cache"),
            "no_proxy": "127.0.0.1",
        }
        done = subprocess.run(
            ["bash", "-ec", script], cwd=folder, env=os.environ | variables, capture_output=True
        )
        if done.returncode:
            raise SystemExit(f"bench: {script}\nfailed:\n{(done.stdout + done.stderr).decode()}")

    def publish(self, spec: Path, folder: Path) -> str:
        """Moves the channel to the spec's SDK, waits for its chunks, and gives its URL."""
        self.shell(f"sdk-factory channels set {CHANNEL} --spec '{spec.resolve()}'", folder)
        self.shell(f"sdk-factory channels trigger {CHANNEL} --wait", folder)
        channel = json.loads(get(f"{self.api}/channels/{CHANNEL}", self.token))
        sdk = f"{self.api}/sdks/{channel['sdkId']}"
        await_success(lambda: get(f"{sdk}/chunks/index.json.asc", self.token), self.process)
        return sdk

    def bytes_served(self) -> float:
        metrics = get(f"{self.url}/q/metrics", self.token).decode()
        return float(re.findall(r"(?m)^sdkfactory_served_bytes_total (\S+)", metrics)[0])


@contextmanager
def started(folder: Path) -> Iterator[Service]:
    data = Path(os.environ.get("SDK_FACTORY_DATA_DIR", folder / "data"))
    port = free_port()
    with running(
        ["sdk-factory", "serve"],
        folder / "service.log",
        SDK_FACTORY_DATA_DIR=str(data),
        QUARKUS_HTTP_PORT=str(port),
    ) as process:
        yield Service(process, f"http://127.0.0.1:{port}", data)
