"""The results of a SPARQL query: a table for people, or what the store's own writers make."""

import re
from typing import BinaryIO, cast

from pyoxigraph import (
    Literal,
    NamedNode,
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    serialize,
)

from despre_kg.errors import InputError
from despre_kg.formats.table import aligned
from despre_kg.graph.query_text.binding import Term
from despre_kg.graph.querying import Results
from despre_kg.graph.vocabulary import QUERY_PREFIXES

FORMATS = ("table", "csv", "tsv", "json", "xml")

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def write_results(results: Results, output: BinaryIO, format_: str | None = None) -> None:
    """Write results in one of FORMATS. By default a table, or Turtle for triples."""
    try:
        if isinstance(results, QueryTriples):
            if format_ is None:
                serialize(results, output, RdfFormat.TURTLE, prefixes=QUERY_PREFIXES)
                return
            results = _as_rows(results)
        if format_ in ("json", "xml"):
            results.serialize(output, QueryResultsFormat.from_extension(format_))
            output.write(b"\n")
        elif isinstance(results, QueryBoolean):
            output.write(b"true\n" if results else b"false\n")
        elif format_ == "csv":
            results.serialize(cast(BinaryIO, _WithoutFormulas(output)), QueryResultsFormat.CSV)
        elif format_ == "tsv":
            results.serialize(output, QueryResultsFormat.TSV)
        else:
            names = [variable.value for variable in results.variables]
            output.write(aligned([names, *(list(map(_readable, r)) for r in results)]).encode())
    except RuntimeError as error:  # evaluation is lazy, so its errors come only now
        raise InputError(f"the query failed: {error}") from None


def _as_rows(triples: QueryTriples) -> QuerySolutions:
    store = Store()
    store.extend(Quad(*triple) for triple in triples)
    pattern = "?subject ?predicate ?object"
    return store.query(f"SELECT {pattern} {{ {pattern} }} ORDER BY {pattern}")  # type: ignore[return-value]


def _readable(term: Term | None) -> str:
    if term is None:
        return "-"
    if isinstance(term, NamedNode):
        for prefix, namespace in QUERY_PREFIXES.items():
            if term.value.startswith(namespace):
                return f"{prefix}:{term.value.removeprefix(namespace)}"
    # Text from a corpus must neither break the row nor steer the terminal.
    return _CONTROL.sub(" ", term.value if isinstance(term, NamedNode | Literal) else str(term))


class _WithoutFormulas:
    """Passes CSV on, with an apostrophe before whatever a spreadsheet would run as a formula."""

    _CELL = re.compile(rb'("(?:[^"]|"")*+"|[^",\r\n]*+)(,|\r\n)')

    def __init__(self, output: BinaryIO) -> None:
        self._output, self._held = output, b""

    def write(self, data: bytes) -> int:
        self._held += data
        cells, done = [], 0
        while found := self._CELL.match(self._held, done):
            cell, done = found[1].decode(), found.end()
            quote = '"' if cell.startswith('"') else ""
            cells.append((quote + _inert(cell.removeprefix(quote))).encode() + found[2])
        self._output.write(b"".join(cells))
        self._held = self._held[done:]
        return len(data)

    def flush(self) -> None:
        self._output.flush()


def _inert(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell
