"""Keeps other sites out, and requests small."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Any port, so that an SSH tunnel works.
_LOOPBACK = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:[0-9]+)?", re.IGNORECASE)
_OPEN_TO_GUEST = ("/sparql", "/analyze")  # for the site that --allow-origin names
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class LocalOnly:
    """Middleware. Binding to loopback does not stop a web site that the user has open."""

    def __init__(self, app: ASGIApp, allowed_origin: str | None = None) -> None:
        self._app, self._allowed_origin = app, allowed_origin

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers, path = Headers(scope=scope), scope["path"]
        is_guest = path in _OPEN_TO_GUEST and headers.get("origin", "") == self._allowed_origin
        added = _HEADERS | (_invitation(headers) if is_guest else {})

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(added)
            await send(message)

        app = self._app
        if refusal := _refusal(headers, path, is_guest):
            app = PlainTextResponse(refusal + "\n", 403)
        elif is_guest and scope["method"] == "OPTIONS":
            app = Response(status_code=204)
        await app(scope, receive, send_with_headers)


def _invitation(headers: Headers) -> dict[str, str]:
    """Return the headers by which a browser lets another site's page ask, and read the answer."""
    return {
        "Access-Control-Allow-Origin": headers["origin"],
        "Access-Control-Allow-Methods": "GET, POST",
        "Access-Control-Allow-Headers": headers.get("access-control-request-headers", "Accept"),
        "Access-Control-Allow-Private-Network": "true",
    }


def _refusal(headers: Headers, path: str, is_guest: bool) -> str | None:
    host = headers.get("host", "")
    if not _LOOPBACK.fullmatch(host):
        return "the Host header must be localhost or 127.0.0.1"
    foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site") and path != "/"
    if not is_guest and (foreign or headers.get("origin", f"http://{host}") != f"http://{host}"):
        return "requests from other web sites are not allowed; see --allow-origin"
    return None


async def read_body(request: Request, limit: int) -> str:
    """Return a request's body. One over the limit is not kept, whatever length it declares."""
    body = bytearray()
    try:
        async for piece in request.stream():
            body += piece
            if len(body) > limit:
                raise HTTPException(413, f"the request is larger than {limit:,} bytes")
        return body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise HTTPException(400, "the request is not UTF-8") from None
    except ClientDisconnect:
        raise HTTPException(400, "the request was cut short") from None
