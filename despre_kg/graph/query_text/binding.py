"""Gives values to a query's variables, without ever writing a value into the query's text.

Oxigraph's own substitutions reach only the variables that a SELECT returns, and its planner does
not know of them. So each group that uses a variable gets `BIND(f() AS ?variable)`, where `f` is a
function that returns the value.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple, Variable

from despre_kg.graph.query_text.scanning import scan, variables

Term = NamedNode | BlankNode | Literal | Triple

_FUNCTION = "urn:despre-kg:bound:"


@dataclass
class _Braces:
    """A pair of braces, which opens at offset `start`."""

    start: int
    takes_bind: bool = False
    parentheses: int = 0
    awaits_where: bool = False
    # What a SELECT directly inside uses in its projection and modifiers, and so needs of its WHERE.
    where: "_Braces | None" = None
    variables: set[str] = field(default_factory=set)


def bound(query: str, values: Mapping[str, Term]) -> dict[str, Any]:
    """Return the arguments with which `Store.query` runs a query with values for its variables."""
    values = {name: values[name] for name in values.keys() & variables(query)}
    keys = [token.key for token in scan(query)]
    if "CONSTRUCT" in keys and "{" not in keys[keys.index("CONSTRUCT") :][:2]:
        # This short form allows no BIND, and has no projection to stand in the way.
        return {"query": query, "substitutions": {Variable(n): v for n, v in values.items()}}
    if "DESCRIBE" in keys and values:
        query = _with_where(query, keys.index("DESCRIBE"))
    for start, names in sorted(_uses(query, values), reverse=True):
        # COALESCE tells the planner that there is a value, so that it looks it up in an index.
        binds = "".join(f" BIND(COALESCE(<{_FUNCTION}{n}>(), 0) AS ?{n}) " for n in names)
        query = query[:start] + binds + query[start:]
    functions = {NamedNode(_FUNCTION + name): lambda v=value: v for name, value in values.items()}
    return {"query": query, "custom_functions": functions}


def _with_where(query: str, describe: int) -> str:
    """Give a DESCRIBE the WHERE that it may leave out, so that there is a group to bind in."""
    for token in scan(query)[describe + 1 :]:
        if token.key in ("WHERE", "{"):
            return query
        if token.kind == "word":
            return f"{query[: token.start]} {{}} {query[token.start :]}"
    return query + "\n{}"


def _uses(query: str, names: Collection[str]) -> list[tuple[int, list[str]]]:
    """Return where each group starts, and which of some variables it needs."""
    stack = [_Braces(0, awaits_where=True)]
    every, keyword = stack[:], ""
    for scanned in scan(query):
        inner, token = stack[-1], scanned.key
        if token == "{":
            opened = _Braces(scanned.end, takes_bind=keyword not in ("VALUES", "CONSTRUCT"))
            if keyword == "CONSTRUCT":
                opened.variables = inner.variables  # a template's variables come from the WHERE
            elif opened.takes_bind and inner.awaits_where and not inner.parentheses:
                inner.where, inner.awaits_where = opened, False
            stack.append(opened)
            every.append(opened)
            keyword = ""
        elif token == "}":
            del stack[max(len(stack) - 1, 1) :]
        elif token in ("(", ")"):
            inner.parentheses += 1 if token == "(" else -1
        elif scanned.kind == "variable":
            inner.variables.add(token[1:])
        elif scanned.kind == "word" and (keyword := token) == "SELECT":
            inner.takes_bind, inner.awaits_where = False, True
    for braces in every:
        if braces.where:
            braces.where.variables |= braces.variables
    return [(b.start, sorted(b.variables.intersection(names))) for b in every if b.takes_bind]
