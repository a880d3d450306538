"""The query operation of the SPARQL 1.1 Protocol."""

import asyncio
from urllib.parse import parse_qs

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from despre_kg.web.budget import Limits
from despre_kg.web.description import service_description
from despre_kg.web.guard import read_body
from despre_kg.web.queries import QueryRunner
from despre_kg.web.reloading import Workbench

_FORM, _QUERY = "application/x-www-form-urlencoded", "application/sparql-query"
_RDFLIB_DEFAULT = "urn:x-rdflib:default"  # what rdflib calls the default graph
_READ_ONLY = "the graph is read-only; to change it, edit the ontology"


class Endpoint:
    """Takes a query by GET, as a posted form, or as a posted body."""

    def __init__(self, workbench: Workbench, limits: Limits) -> None:
        self._workbench, self._limits, self._runner = workbench, limits, QueryRunner(limits)

    async def answer(self, request: Request) -> Response:
        """Answer a request, unless its client leaves first."""
        parameters = await self._parameters(request)
        if "update" in parameters:
            raise HTTPException(403, _READ_ONLY)
        for name, allowed in ("default-graph-uri", {_RDFLIB_DEFAULT}), ("named-graph-uri", set()):
            for graph in sorted(set(parameters.get(name, [])) - allowed):
                raise HTTPException(
                    400, f"{name} {graph!r} is not allowed: everything is in the default graph"
                )
        if request.method != "POST" and not request.scope["query_string"]:
            return service_description(request)
        if len(parameters.get("query", [])) != 1:
            raise HTTPException(400, "send exactly one query, as in /sparql?query=ASK{}")
        answering = asyncio.create_task(
            self._runner.answer(
                self._workbench.state.knowledge,
                corpus.state.index.data if (corpus := self._workbench.corpus) else [],
                parameters["query"][0],
                dict(map(_binding, parameters.get("bind", []))),
                request.headers.get("accept", ""),
            )
        )
        leaving = asyncio.create_task(_left(request))
        try:
            await asyncio.wait([answering, leaving], return_when=asyncio.FIRST_COMPLETED)
            return answering.result() if answering.done() else Response(status_code=204)
        finally:
            answering.cancel()
            leaving.cancel()

    async def _parameters(self, request: Request) -> dict[str, list[str]]:
        limit, in_url = self._limits.request_bytes, request.scope["query_string"]
        if len(in_url) > limit:
            raise HTTPException(414, f"the request is larger than {limit:,} bytes")
        form, posted = in_url.decode("ascii", "replace"), []
        if request.method == "POST":
            kind = request.headers.get("content-type", "").partition(";")[0].strip().lower()
            if kind == "application/sparql-update":
                raise HTTPException(403, _READ_ONLY)
            if kind not in (_FORM, _QUERY):
                raise HTTPException(415, f"the Content-Type must be {_QUERY} or {_FORM}")
            body = await read_body(request, limit)
            form, posted = (form, [body]) if kind == _QUERY else (f"{form}&{body}", [])
        try:
            parameters = parse_qs(form, errors="strict")
        except UnicodeDecodeError:
            raise HTTPException(400, "the request is not UTF-8") from None
        return parameters | {"query": parameters.get("query", []) + posted}


def _binding(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise HTTPException(400, f"bind takes NAME=VALUE, such as word=olla, not {text!r}")
    return name.lstrip("?$"), value


async def _left(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
