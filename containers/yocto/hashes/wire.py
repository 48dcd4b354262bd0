"""Connects to a hash server, and carries its messages. bb/asyncrpc in BitBake has the protocol."""

import asyncio
import base64
import json
import socket
import urllib.request
from collections.abc import Awaitable, Callable
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import SplitResult, unquote, urlsplit

SECONDS_TO_CONNECT = 10
PORTS = {"ws": 80, "wss": 443}
IN_CHUNKS = json.dumps({"chunk-stream": None})


class Link(NamedTuple):
    send: Callable[[str], Awaitable[None]]
    receive: Callable[[], Awaitable[str]]
    abort: Callable[[], None]


async def read_message(reader: asyncio.StreamReader) -> str:
    """A line, or the lines that a long message was cut into."""
    message = (await reader.readuntil()).decode().rstrip("\n")
    if message != IN_CHUNKS:
        return message
    parts = []
    while part := (await reader.readuntil()).rstrip(b"\n"):
        parts.append(part)
    return b"".join(parts).decode()


async def connect(address: str) -> Link:
    """The address is ws://…, wss://… or HOST:PORT, as in BB_HASHSERVE_UPSTREAM."""
    url = urlsplit(address if "://" in address else f"//{address}")
    connection = await asyncio.to_thread(open_socket, url)
    link = await (over_websocket(connection, url) if url.scheme else in_lines(connection))
    for line in ("OEHASHEQUIV 1.1", ""):
        await link.send(line)
    return link


async def over_websocket(connection: socket.socket, url: SplitResult) -> Link:
    # Only here, as it is slow to load.
    import websockets

    name = {"server_hostname": url.hostname} if url.scheme == "wss" else {}
    # An answer can describe every file of a task's output.
    link = await websockets.connect(
        url.geturl(), sock=connection, ping_interval=None, max_size=None, **name
    )
    return Link(link.send, link.recv, link.transport.abort)


async def in_lines(connection: socket.socket) -> Link:
    reader, writer = await asyncio.open_connection(sock=connection)

    async def send(line: str) -> None:
        writer.write(f"{line}\n".encode())
        await writer.drain()

    return Link(send, lambda: read_message(reader), writer.transport.abort)


def open_socket(url: SplitResult) -> socket.socket:
    """Through the operator's proxy, if there is one for that host."""
    host, port = url.hostname or "", url.port or PORTS[url.scheme]
    proxy = urllib.request.getproxies().get("https")
    if not proxy or urllib.request.proxy_bypass(host):
        return socket.create_connection((host, port), SECONDS_TO_CONNECT)
    via, headers = urlsplit(proxy), {}
    if via.username:
        login = unquote(f"{via.username}:{via.password or ''}").encode()
        headers["Proxy-Authorization"] = f"Basic {base64.b64encode(login).decode()}"
    tunnel = HTTPConnection(via.hostname or "", via.port or 80, SECONDS_TO_CONNECT)
    tunnel.set_tunnel(host, port, headers)
    tunnel.connect()
    return socket.socket(fileno=tunnel.sock.detach())
