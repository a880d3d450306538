"""Runs users' queries, which may only read, and only from the store."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial

from pyoxigraph import (
    Literal,
    NamedNode,
    QueryBoolean,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    Variable,
    parse,
)

from despre_kg.common.spelling import normalize
from despre_kg.errors import InputError
from despre_kg.graph.query_text.binding import Term, bound
from despre_kg.graph.query_text.planning import planned
from despre_kg.graph.query_text.scanning import scan, variables
from despre_kg.graph.query_text.slips import first_slip
from despre_kg.graph.vocabulary import QUERY_PREFIXES

Results = QuerySolutions | QueryBoolean | QueryTriples

_UPDATES = "INSERT DELETE LOAD CLEAR CREATE DROP COPY MOVE ADD WITH".split()
_REFUSALS = {
    **dict.fromkeys(_UPDATES, "the graph is read-only; to change it, edit the ontology"),
    "SERVICE": "queries never use the network",
    "FROM": "everything is in the default graph, and nothing is fetched",
}
# The last letter of SERVICE or FROM, wherever they are written.
_OUTWARD = re.compile("(?<=servic)e|(?<=fro)m", re.IGNORECASE)


def run_query(store: Store, query: str, bindings: Mapping[str, Term] | None = None) -> Results:
    """Run a SELECT, ASK, CONSTRUCT or DESCRIBE, with the usual prefixes declared.

    Results are lazy: read them in the thread that ran the query.
    """
    bindings = bindings or {}
    check_query(query)
    for name in sorted(bindings.keys() - variables(query)):
        raise InputError(f"the query has no variable ?{name} to bind")
    arguments = bound(query, bindings)
    if _syntax_error(arguments["query"]):
        names = ", ".join(f"?{name}" for name in bindings)
        raise InputError(f"cannot bind {names}: the query sets the value itself")
    run = partial(store.query, prefixes=QUERY_PREFIXES)
    quicker = planned(query, bindings, run)
    try:
        return run(**arguments if _syntax_error(quicker["query"]) else quicker)
    except RuntimeError as error:
        raise InputError(f"the query failed: {error}") from None


def check_query(query: str) -> None:
    """Raise InputError for broken SPARQL, an update, SERVICE or FROM. Nothing is evaluated."""
    error = _syntax_error(query)
    if error is None:
        return
    words = [token.key for token in scan(query)]
    if not words:
        raise InputError("the query is empty")
    for word in words:
        if word in _REFUSALS:
            raise InputError(f"{word} is not allowed: {_REFUSALS[word]}")
    if slip := first_slip(query, error):
        raise InputError(f"broken SPARQL at {slip}")
    place = re.match(r"error at (\d+):(\d+): (.*)", " ".join(error.split()))
    if place is None:
        raise InputError(f"broken SPARQL: {error}")
    hint = f": {place[3]}" if len(place[3]) < 100 else ""
    raise InputError(f"broken SPARQL at or before line {place[1]}, column {place[2]}{hint}")


def _syntax_error(query: str) -> str | None:
    """Parse a query in which SERVICE and FROM are misspelt, and return the complaint.

    In a string, a name or a comment the misspelling does no harm; as a keyword it cannot parse.
    So the engine's own parser finds them, where a scanner of ours could be misled.
    """
    unused = next(chr(code) for code in range(0x4E00, 0x110000) if chr(code) not in query)
    absent = {Variable(unused * 2 + "_"): Literal("")}
    try:
        with suppress(RuntimeError):  # raised for the absent variable, before any evaluation
            Store().query(
                _OUTWARD.sub(unused, query),
                prefixes=QUERY_PREFIXES,
                substitutions=absent,  # type: ignore[arg-type]
            )
    except UnicodeError:
        return "the query is not UTF-8"
    except (SyntaxError, ValueError) as error:
        return str(error)
    return None


def read_term(text: str) -> Term:
    """Return the term that a typed value stands for: a Spanish word, unless it is Turtle.

    `dk:Food`, `<http://…>`, `0.5`, `true`, `"con.7"` and `"pot"@en` are read as in Turtle.
    """
    text = normalize(text).strip()
    prefixes = "".join(f"PREFIX {name}: <{iri}> " for name, iri in QUERY_PREFIXES.items())
    turtle = f"<{text}>" if re.match("https?://", text) else text
    with suppress(SyntaxError, ValueError):
        (quad,) = parse(f"{prefixes} dk:s dk:p {turtle} .", RdfFormat.TURTLE)
        if isinstance(quad.object, NamedNode | Literal):
            return quad.object
    if re.fullmatch(r"[a-z]*:\w\S*", text):
        raise InputError(f"{text}: unknown prefix; write the whole IRI, or the text in quotes")
    try:
        return Literal(text, language="es")
    except ValueError:
        raise InputError(f"the value {text!a} is not UTF-8") from None
