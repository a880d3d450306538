"""The results of a SPARQL query as a table, CSV, SPARQL JSON or Turtle."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from pyoxigraph import (
    BlankNode,
    Literal,
    NamedNode,
    QueryBoolean,
    QueryTriples,
    RdfFormat,
    serialize,
)

from despre_kg.errors import InputError
from despre_kg.formats.table import aligned
from despre_kg.graph.binding import Term
from despre_kg.graph.querying import Results
from despre_kg.graph.vocabulary import PREFIXES, QUERY_PREFIXES

Rows = Iterable[Sequence[Term | None]]

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def format_results(results: Results, format_: str | None = None) -> Iterator[str]:
    """Yield results in one of FORMATS, piece by piece. By default a table, or else Turtle."""
    try:
        if isinstance(results, QueryBoolean):
            answer = json.dumps(bool(results))
            yield f'{{"head": {{}}, "boolean": {answer}}}\n' if format_ == "json" else answer + "\n"
        elif not isinstance(results, QueryTriples):
            yield from FORMATS[format_ or "table"]([v.value for v in results.variables], results)  # type: ignore[arg-type]
        elif format_:
            yield from FORMATS[format_](["subject", "predicate", "object"], results)  # type: ignore[arg-type]
        else:
            turtle = serialize(results, format=RdfFormat.TURTLE, prefixes=QUERY_PREFIXES)
            yield (turtle or b"").decode()
    except RuntimeError as error:  # evaluation is lazy, so its errors come only now
        raise InputError(f"the query failed: {error}") from None


def _table(names: list[str], rows: Rows) -> Iterator[str]:
    yield aligned([names, *([_readable(term) for term in row] for row in rows)])


def _readable(term: Term | None) -> str:
    if isinstance(term, NamedNode):
        for prefix, namespace in QUERY_PREFIXES.items():
            if term.value.startswith(namespace):
                return f"{prefix}:{term.value.removeprefix(namespace)}"
    # Text from a corpus must neither break the row nor steer the terminal.
    return _CONTROL.sub(" ", _plain(term)) if term is not None else "-"


def _plain(term: Term | None) -> str:
    return term.value if isinstance(term, NamedNode | Literal) else str(term or "")


def _csv(names: list[str], rows: Rows) -> Iterator[str]:
    yield _csv_line(names)
    for row in rows:
        yield _csv_line(_inert(_plain(term)) for term in row)


def _csv_line(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    return line.getvalue()


def _inert(cell: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would run as a formula."""
    return "'" + cell if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell


def _json(names: list[str], rows: Rows) -> Iterator[str]:
    yield f'{{"head": {{"vars": {json.dumps(names)}}}, "results": {{"bindings": ['
    for number, row in enumerate(rows):
        cells = zip(names, row, strict=True)
        binding = {name: _json_term(term) for name, term in cells if term is not None}
        yield (",\n" if number else "\n") + json.dumps(binding, ensure_ascii=False)
    yield "\n]}}\n"


def _json_term(term: Term) -> dict[str, object]:
    if isinstance(term, NamedNode | BlankNode):
        return {"type": "uri" if isinstance(term, NamedNode) else "bnode", "value": term.value}
    if not isinstance(term, Literal):
        parts = zip(("subject", "predicate", "object"), map(_json_term, term), strict=True)
        return {"type": "triple", "value": dict(parts)}
    if term.language:
        return {"type": "literal", "value": term.value, "xml:lang": term.language}
    if term.datatype.value == PREFIXES["xsd"] + "string":
        return {"type": "literal", "value": term.value}
    return {"type": "literal", "value": term.value, "datatype": term.datatype.value}


FORMATS: dict[str, Callable[[list[str], Rows], Iterator[str]]] = {
    "table": _table,
    "csv": _csv,
    "json": _json,
}
