"""Listens on loopback."""

import errno
import socket

import uvicorn

from despre_kg.errors import InputError
from despre_kg.web.app import create_app
from despre_kg.web.budget import Limits
from despre_kg.web.reloading import Workbench


def listen(port: int) -> socket.socket:
    """Return a listening socket. Port 0 is any free one."""
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "is not allowed"
        raise InputError(f"port {port} {cause}; choose another with --port") from None


def create_server(
    workbench: Workbench, limits: Limits, allowed_origin: str | None = None
) -> uvicorn.Server:
    """Return a server, to be run on a socket from `listen`."""
    return uvicorn.Server(
        uvicorn.Config(
            create_app(workbench, limits, allowed_origin),
            # The plain loop and parser, so that the limits hold whatever else is installed.
            loop="asyncio",
            http="h11",
            h11_max_incomplete_event_size=2 * limits.request_bytes,
            ws="none",
            lifespan="off",
            proxy_headers=False,
            log_config=None,
            access_log=False,
        )
    )
