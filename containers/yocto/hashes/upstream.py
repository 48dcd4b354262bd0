"""Asks another hash server which names its sstate mirror uses. Nothing is reported to it."""

import asyncio
import base64
import json
import socket
import urllib.request
from collections.abc import Awaitable, Callable
from http.client import HTTPConnection
from urllib.parse import SplitResult, unquote, urlsplit

from hashes.store import HASH

# BitBake gives up on our own answer after 30 seconds.
PATIENCE_SECONDS = 10
PORTS = {"ws": 80, "wss": 443}


class Upstream:
    send: Callable[[str], Awaitable[None]]
    receive: Callable[[], Awaitable[str]]

    def __init__(self, address: str) -> None:
        """The address is ws://…, wss://… or HOST:PORT, as in BB_HASHSERVE_UPSTREAM."""
        self.address = address
        self.is_connected, self.has_failed = False, False
        self.turn = asyncio.Lock()

    async def ask(self, questions: list[str]) -> dict[str, str]:
        """Each question is 'METHOD TASKHASH'. After a failure the server is left alone."""
        async with self.turn:
            try:
                return {} if self.has_failed else await self.exchange(questions)
            except Exception as fault:
                self.has_failed = True
                print(
                    f"WARNING: The hash server {self.address} does not answer ({fault!r})."
                    " The build goes on without it, so less may come from sstate.",
                    flush=True,
                )
                return {}

    async def exchange(self, questions: list[str]) -> dict[str, str]:
        if not self.is_connected:
            await asyncio.wait_for(self.connect(), PATIENCE_SECONDS)
        answers = await asyncio.wait_for(self.send_all(questions), PATIENCE_SECONDS)
        return {key: found for key, found in zip(questions, answers) if HASH.fullmatch(found)}

    async def send_all(self, questions: list[str]) -> list[str]:
        for question in questions:
            await self.send(question)
        return [await self.receive() for _ in questions]

    async def connect(self) -> None:
        url = urlsplit(self.address if "://" in self.address else f"//{self.address}")
        connection = await asyncio.to_thread(open_socket, url)
        await (self.use_websocket(connection) if url.scheme else self.use_lines(connection))
        for line in ("OEHASHEQUIV 1.1", "", json.dumps({"get-stream": None})):
            await self.send(line)
        if (answer := await self.receive()) != '"ok"':
            raise ConnectionError(answer[:200])
        self.is_connected = True

    async def use_websocket(self, connection: socket.socket) -> None:
        # Only here, as it is slow to load.
        import websockets

        is_secure = self.address.startswith("wss:")
        name = {"server_hostname": urlsplit(self.address).hostname} if is_secure else {}
        link = await websockets.connect(self.address, sock=connection, ping_interval=None, **name)
        self.send, self.receive = link.send, link.recv

    async def use_lines(self, connection: socket.socket) -> None:
        reader, writer = await asyncio.open_connection(sock=connection)

        async def send(line: str) -> None:
            writer.write(f"{line}\n".encode())
            await writer.drain()

        async def receive() -> str:
            return (await reader.readuntil()).decode().rstrip()

        self.send, self.receive = send, receive


def open_socket(url: SplitResult) -> socket.socket:
    """Through the operator's proxy, if there is one for that host."""
    host, port = url.hostname or "", url.port or PORTS[url.scheme]
    proxy = urllib.request.getproxies().get("https")
    if not proxy or urllib.request.proxy_bypass(host):
        return socket.create_connection((host, port), PATIENCE_SECONDS)
    via, headers = urlsplit(proxy), {}
    if via.username:
        login = unquote(f"{via.username}:{via.password or ''}").encode()
        headers["Proxy-Authorization"] = f"Basic {base64.b64encode(login).decode()}"
    tunnel = HTTPConnection(via.hostname or "", via.port or 80, PATIENCE_SECONDS)
    tunnel.set_tunnel(host, port, headers)
    tunnel.connect()
    return socket.socket(fileno=tunnel.sock.detach())
