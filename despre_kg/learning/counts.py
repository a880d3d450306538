"""Everything that `learn` counts, and how counts are made, merged and pruned."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from despre_kg.learning.tables import (
    ANY,
    DEPENDENT,
    HEAD,
    RELATION,
    Rows,
    Table,
    TermIndex,
    encoded,
    packed,
    summed,
    unpacked,
)

SUBJECT, OBJECT, ADJECTIVE = "subject", "object", "adjective"  # other relations are prepositions
Tally = Mapping[tuple[str, str, str], float]


class _Layout(NamedTuple):
    unit: int
    masks: tuple[int, ...]  # the parts of a key that each stored sum keeps


_OF_WORDS = (0, HEAD)
_OF_PAIRS = (*_OF_WORDS, RELATION, HEAD | RELATION)
_OF_TRIPLES = (*_OF_PAIRS, DEPENDENT, RELATION | DEPENDENT, HEAD | RELATION | DEPENDENT)
# Probabilities are kept as whole twentieths, so a sum is the same in whatever order it is made.
TABLES = {
    "frequencies": _Layout(1, _OF_WORDS),
    "triples": _Layout(1, _OF_TRIPLES),
    "attached": _Layout(20, _OF_TRIPLES),
    "offered": _Layout(1, _OF_PAIRS),
}


class Counts:
    """Four tables over one vocabulary. `rows` is asked for a table only when it is first used."""

    def __init__(self, words: np.ndarray, relations: np.ndarray, rows: Callable[[str], Rows]):
        self.words, self.relations, self.rows = TermIndex(words), TermIndex(relations), rows

    @cached_property
    def frequencies(self) -> Table:
        """How often each term occurs: `frequencies.count("leche/n")`."""
        return self._table("frequencies")

    @cached_property
    def triples(self) -> Table:
        """The unambiguous triples: `triples.count("beber/v", OBJECT, "leche/n")`."""
        return self._table("triples")

    @cached_property
    def attached(self) -> Table:
        """Every phrase, shared among its candidate heads by the parser's probabilities."""
        return self._table("attached")

    @cached_property
    def offered(self) -> Table:
        """How often a word was a candidate head: `offered.count("café/n", "con")`."""
        return self._table("offered")

    def _table(self, name: str) -> Table:
        return Table(self.words, self.relations, self.rows(name), TABLES[name].unit)

    def __reduce__(self) -> tuple[type["Counts"], tuple[object, ...]]:
        rows = {name: self.rows(name) for name in TABLES}
        return Counts, (self.words.names, self.relations.names, rows.__getitem__)


def tallied(**tallies: Tally) -> Counts:
    """Return the counts of some tallies, each given under the name of its table."""
    keys = [key for tally in tallies.values() for key in tally]
    words = _ids(word for head, _, dependent in keys for word in (head, dependent))
    relations = _ids(relation for _, relation, _ in keys)
    tables = {}
    for name, (unit, masks) in TABLES.items():
        tally = tallies.get(name, {})
        ids = np.array([(words[h], relations[r], words[d]) for h, r, d in tally], dtype=np.int64)
        counts = np.rint(np.array(list(tally.values())) * unit).astype(np.int64)
        whole = packed(*ids.reshape(-1, 3).T)
        tables[name] = summed(Rows(whole & mask, counts) for mask in masks)
    return Counts(encoded(words), encoded(relations), tables.__getitem__)


def _ids(names: Iterable[str]) -> dict[str, int]:
    return {name: at for at, name in enumerate(sorted({ANY, *names}))}


def merged(parts: Iterable[Counts]) -> Counts:
    """Add up counts as they arrive. Memory holds about twice the sum, however many there are."""
    pending, size, limit = [tallied()], 0, 1_000_000
    for part in parts:
        pending.append(part)
        size += len(part.triples) + len(part.attached) + len(part.words)
        if size > limit:
            pending, size = [total := _added(pending)], 0
            limit = max(limit, len(total.triples) + len(total.attached))
    return _added(pending)


def _added(parts: Sequence[Counts]) -> Counts:
    words = np.unique(np.concatenate([part.words.names for part in parts]))
    relations = np.unique(np.concatenate([part.relations.names for part in parts]))
    places = [
        (words.searchsorted(part.words.names), relations.searchsorted(part.relations.names))
        for part in parts
    ]
    tables = {
        name: summed(
            _renumbered(part.rows(name), *ids) for part, ids in zip(parts, places, strict=True)
        )
        for name in TABLES
    }
    return Counts(words, relations, tables.__getitem__)


def pruned(counts: Counts, minimum: float) -> Counts:
    """Drop the rows counted less than `minimum` times. The sums that stay are unchanged."""
    tables, used = {}, np.arange(len(counts.words)) == 0
    for name, layout in TABLES.items():
        keys, values = counts.rows(name)
        kept = values >= minimum * layout.unit
        tables[name] = Rows(keys[kept], values[kept])
        heads, _, dependents = unpacked(keys[kept])
        used[heads] = used[dependents] = True
    ids = used.cumsum() - 1, np.arange(len(counts.relations))
    tables = {name: _renumbered(rows, *ids) for name, rows in tables.items()}
    return Counts(counts.words.names[used], counts.relations.names, tables.__getitem__)


def _renumbered(rows: Rows, word_ids: np.ndarray, relation_ids: np.ndarray) -> Rows:
    heads, relations, dependents = unpacked(rows.keys)
    return Rows(packed(word_ids[heads], relation_ids[relations], word_ids[dependents]), rows.counts)
