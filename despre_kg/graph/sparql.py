"""Runs the files of queries/."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from pyoxigraph import QuerySolutions, Store

from despre_kg.common.resources import QUERIES

Answers = Callable[[str], Iterable[list[str]]]  # gives the rows of a query, by its name


@cache
def query_text(name: str) -> str:
    """Return the text of queries/NAME.rq."""
    return (QUERIES / f"{name}.rq").read_text(encoding="utf-8")


def rows(store: Store, name: str) -> Iterator[list[str]]:
    """Yield the rows of a SELECT query as strings, with "" for an unbound variable."""
    solutions = store.query(query_text(name))
    assert isinstance(solutions, QuerySolutions)
    for solution in solutions:
        yield ["" if term is None else term.value for term in solution]  # type: ignore[union-attr]
