"""Rewrites a query so that a path such as `rdfs:subClassOf*` is walked once, from its known end.

Oxigraph's planner takes such a path for a cheap test, and may then walk it anew for each of a
hundred thousand rows. As a subquery it is walked once and joined by hash. Inside EXISTS, where a
subquery would be repeated too, it becomes a look-up in the set of all that it reaches.

The planner also forgets that an EXISTS has its row's values, and may start it with a scan of the
corpus. So there the patterns are chained, outwards from those values.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import accumulate, pairwise
from typing import Any

from pyoxigraph import Literal, NamedNode

from despre_kg.graph.query_text.binding import Term, bound
from despre_kg.graph.query_text.patterns import (
    HIDDEN,
    Block,
    TriplePattern,
    blocks,
    hidden_variable,
)
from despre_kg.graph.query_text.scanning import Token, prologue, scan

_REACHES = "urn:despre-kg:reaches:"


def planned(query: str, values: Mapping[str, Term], run: Callable[..., Any]) -> dict[str, Any]:
    """Return the arguments for `run`, which is `Store.query`, that answer a query soonest."""
    planner = _Planner(query, values, run)
    for block in reversed(blocks(query) if HIDDEN[1:] not in query else []):
        if text := planner.rewritten(block):
            query = f"{query[: block.start]} {text} {query[block.end :]}"
    arguments = bound(query, values)
    arguments.setdefault("custom_functions", {}).update(planner.functions)
    return arguments


class _Planner:
    def __init__(self, query: str, values: Mapping[str, Term], run: Callable[..., Any]) -> None:
        self.functions: dict[NamedNode, Callable[[Term], Literal]] = {}
        self._prologue, self._values, self._run = prologue(query), values, run
        self._tokens = scan(query)
        keys = pairwise(token.key for token in self._tokens)
        self._has_star = any(
            key == "*" and before in ("SELECT", "DISTINCT", "REDUCED", "DESCRIBE")
            for before, key in keys
        )

    def rewritten(self, block: Block) -> str | None:
        """Return the text that takes a block's place, if any does."""
        patterns = [part for pattern in block.patterns for part in self._split(pattern)]
        if block.place in ("exists", "opens-exists"):
            filters = self._look_ups(patterns) if block.place == "exists" else {}
            rest = [pattern for pattern in patterns if pattern not in filters]
            chain = _chained(rest, self._given_to(block))
            parts = [*(chain or map(str, rest)), *filters.values()]
            return " ".join(parts) if chain or filters else None
        # The engine may hand a nested group its rows one by one; a subquery would prevent that.
        if block.place == "where" or (block.place == "nested" and _connected(patterns)):
            return self._with_subqueries(patterns)
        return None

    def _with_subqueries(self, patterns: list[TriplePattern]) -> str | None:
        names = _variables(patterns)
        subqueries, rest = [], list(patterns)
        for walk in filter(_is_walk, patterns):
            start = (self._open_end(walk) or walk.subject).key
            words = [p for p in rest if p.subject.key == start and self._gives_word(p)]
            if start[0] == "?" and (words or self._open_end(walk)):
                subqueries.append(_subquery([*words, walk]))
                rest = [pattern for pattern in rest if pattern not in (*words, walk)]
        text = " ".join([*subqueries, *map(str, rest)])
        shown = [name for name in names if not name.startswith(HIDDEN)]
        if self._has_star and shown != names:
            text = f"{{ SELECT {' '.join(shown)} {{ {text} }} }}" if shown else ""
        return text if subqueries else None

    def _given_to(self, block: Block) -> set[str]:
        """Return the variables that come before a block, or that have a value throughout."""
        before = (t.key for t in self._tokens if t.kind == "variable" and t.end <= block.start)
        return {*before, *(f"?{name}" for name in self._values)}

    def _look_ups(self, patterns: list[TriplePattern]) -> dict[TriplePattern, str]:
        """Return the FILTER that can stand for each of some paths inside an EXISTS."""
        uses = Counter(name for pattern in patterns for name in pattern.variables)
        plain = _variables([pattern for pattern in patterns if not _is_walk(pattern)])
        filters = {}
        for walk in filter(_is_walk, patterns):
            if (end := self._open_end(walk)) and (end.key in plain or uses[end.key] == 1):
                test = f"{self._look_up(walk, end)}({end.key})"
                filters[walk] = f"FILTER(IF(BOUND({end.key}), {test}, EXISTS {{ {walk} }}))"
        return filters

    def _look_up(self, walk: TriplePattern, end: Token) -> NamedNode:
        """Return a function that tells whether a path reaches a term."""
        arguments = bound(f"{self._prologue} SELECT {end.key} {{ {walk} }}", self._values)
        run = self._run
        reached = cache(lambda: {row[0] for row in run(**arguments)})
        name = NamedNode(f"{_REACHES}{len(self.functions)}")
        self.functions[name] = lambda term: Literal(term in reached())
        return name

    def _split(self, pattern: TriplePattern) -> Iterator[TriplePattern]:
        """Set apart the last step of a path such as `a/rdfs:subClassOf*` to a named class."""
        joints = _joints(pattern.path)
        if joints and set(joints.values()) == {"/"} and self._is_named(pattern.object):
            middle, cut = hidden_variable(f"{pattern.object.start}_step"), max(joints)
            last = TriplePattern(middle, pattern.path[cut + 1 :], pattern.object)
            if _is_walk(last):
                yield from (TriplePattern(pattern.subject, pattern.path[:cut], middle), last)
                return
        yield pattern

    def _open_end(self, walk: TriplePattern) -> Token | None:
        """Return the variable at one end of a path, if the other end is named."""
        for end, other in (walk.subject, walk.object), (walk.object, walk.subject):
            if self._is_named(other) and end.kind == "variable" and self._value(end) is None:
                return end
        return None

    def _value(self, token: Token) -> Term | None:
        return self._values.get(token.text[1:]) if token.kind == "variable" else None

    def _is_named(self, token: Token) -> bool:
        return token.kind == "iri" or isinstance(self._value(token), NamedNode)

    def _gives_word(self, pattern: TriplePattern) -> bool:
        """Whether a pattern gives its subject a word, which only a few subjects can have."""
        text = pattern.object.text
        is_tagged = pattern.object.kind == "literal" and "@" in text.rpartition(text[0])[2]
        has_word = is_tagged or bool(getattr(self._value(pattern.object), "language", None))
        return has_word and not _is_walk(pattern)


def _is_walk(pattern: TriplePattern) -> bool:
    return pattern.path[-1].text in ("*", "+") and not _joints(pattern.path)


def _joints(path: tuple[Token, ...]) -> dict[int, str]:
    """Return the `/` and `|` that stand outside parentheses, by their place in a path."""
    depths = accumulate((token.text == "(") - (token.text == ")") for token in path)
    outer = (at for at, depth in enumerate(depths) if not depth)
    return {at: path[at].text for at in outer if path[at].text in ("/", "|")}


def _variables(patterns: list[TriplePattern]) -> list[str]:
    return sorted({name for pattern in patterns for name in pattern.variables})


def _subquery(patterns: list[TriplePattern]) -> str:
    return f"{{ SELECT {' '.join(_variables(patterns))} {{ {' '.join(map(str, patterns))} }} }}"


def _chained(patterns: list[TriplePattern], known: set[str]) -> list[str]:
    """Return patterns in a fixed order in which each has a known end; none if there is no such."""
    if len(patterns) < 2 or any(token.text in ("*", "+") for p in patterns for token in p.path):
        return []
    chain, left = list[str](), list(patterns)
    while left:
        nearest = max(
            left,
            key=lambda p: (p.variables <= known, p.subject.key in known, p.object.key in known),
        )
        if not nearest.variables & known:
            return []
        chain.append(f"LATERAL {{ {nearest} }}" if chain else str(nearest))
        known = known | nearest.variables
        left.remove(nearest)
    return chain


def _connected(patterns: list[TriplePattern]) -> bool:
    reached = set(_variables(patterns)[:1])
    for _ in patterns:
        reached = reached.union(*(p.variables for p in patterns if p.variables & reached))
    return len(reached) == len(_variables(patterns))
