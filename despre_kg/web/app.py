"""The routes. Those under /page serve the page alone, and are not public."""

import json
import mimetypes
import threading
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from despre_kg.document import Document
from despre_kg.errors import InputError
from despre_kg.web import views
from despre_kg.web.budget import Limits
from despre_kg.web.completing import query_terms
from despre_kg.web.corpus_routes import corpus_routes
from despre_kg.web.endpoint import Endpoint
from despre_kg.web.guard import LocalOnly, read_body
from despre_kg.web.naming import Names, names_in
from despre_kg.web.reloading import Workbench
from despre_kg.web.teaching import Classroom

_STATIC = Path(__file__).parent / "static"
_USAGE = 'send JSON such as {"text": "Una olla de barro.", "lines": false}'


def create_app(
    workbench: Workbench, limits: Limits, allowed_origin: str | None = None
) -> Starlette:
    """Return the application."""
    mimetypes.add_type("text/javascript", ".js")  # the Windows registry may say otherwise
    corpus = workbench.corpus
    analysis = _Analysis(workbench, limits)

    async def status(request: Request) -> Response:
        state = workbench.state
        files = [str(source.path) for source in state.knowledge.sources]
        return _json(
            {
                "version": state.version,
                "files": files,
                "error": state.error,
                "limits": asdict(limits),
                "corpus": corpus and views.corpus_status(corpus.state),
            }
        )

    def inventory(request: Request) -> Response:
        return _json(views.inventory(workbench.state.knowledge, _language(request)))

    def names(request: Request) -> Names:
        return names_in(_language(request), workbench.state.knowledge)

    def terms(request: Request) -> Response:
        fields = corpus.state.index.field_names if corpus else ()
        return _json(query_terms(workbench.state.knowledge, fields, _language(request)))

    return Starlette(
        routes=[
            Route("/", lambda _: FileResponse(_STATIC / "index.html")),
            Route("/sparql", Endpoint(workbench, limits).answer, methods=["GET", "POST"]),
            Route("/analyze", analysis.plain, methods=["POST"]),
            Route("/status", status),
            Route("/page/drawn/{width:int}", analysis.drawn, methods=["POST"]),
            Route("/page/impact", analysis.impact),
            Route("/page/teach", analysis.teach, methods=["POST"]),
            Route("/page/inventory", inventory),
            Route("/page/terms", terms),
            Route("/page/examples", lambda r: _json(views.examples(_language(r), bool(corpus)))),
            *(corpus_routes(corpus, names) if corpus else ()),
            Mount("/page", StaticFiles(directory=_STATIC)),
        ],
        middleware=[Middleware(LocalOnly, allowed_origin)],
        exception_handlers={HTTPException: _refuse, InputError: _refuse},
    )


class _Analysis:
    def __init__(self, workbench: Workbench, limits: Limits) -> None:
        self._workbench, self._limits = workbench, limits
        self._lock = threading.Lock()  # an analyzer fills its caches as it goes
        self._classroom = Classroom(workbench)

    async def plain(self, request: Request) -> Response:
        return await self._answer(
            request,
            lambda document: {
                "rewritten": document.rewritten,
                "sentences": [sentence.to_dict() for sentence in document.sentences],
            },
        )

    async def drawn(self, request: Request) -> Response:
        width = min(request.path_params["width"], 4000)
        names = partial(names_in, _language(request), self._workbench.state.knowledge)
        return await self._answer(request, lambda document: views.drawn(document, width, names()))

    async def impact(self, request: Request) -> Response:
        return await self._in_turn(self._classroom.impact)

    async def teach(self, request: Request) -> Response:
        body = await read_body(request, self._limits.text_characters * 2)
        return await self._in_turn(lambda: self._classroom.draft(body))

    async def _answer(self, request: Request, view: Callable[[Document], object]) -> Response:
        text, lines = _arguments(await read_body(request, self._limits.request_bytes))
        if len(text) > (limit := self._limits.text_characters):
            raise HTTPException(
                413, f"the text is longer than {limit:,} characters; use despre-kg analyze"
            )
        return await self._in_turn(lambda: view(self._workbench.state.analyzer(text, lines=lines)))

    async def _in_turn(self, compute: Callable[[], object]) -> Response:
        def work() -> Response:
            with self._lock:
                return _json(compute())

        return await run_in_threadpool(work)


def _arguments(body: str) -> tuple[str, bool]:
    try:
        given = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise InputError(f"broken JSON ({error}); {_USAGE}") from None
    match {"lines": False} | given if isinstance(given, dict) else None:
        case {"text": str(text), "lines": bool(lines), **others} if not others:
            return text, lines
    raise InputError(_USAGE)


def _language(request: Request) -> str:
    return request.query_params.get("language", "en")


def _json(value: object) -> Response:
    # A lone surrogate, which a browser can send, goes back as the JSON escape that it came as.
    body = json.dumps(value, ensure_ascii=False).encode("utf-8", "backslashreplace")
    return Response(body + b"\n", media_type="application/json")


def _refuse(request: Request, error: Exception) -> Response:
    refusal = error if isinstance(error, HTTPException) else HTTPException(400, str(error))
    line = f"{refusal.detail}\n".encode("utf-8", "backslashreplace")
    return PlainTextResponse(line, refusal.status_code, refusal.headers)
