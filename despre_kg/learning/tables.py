"""Counts of (head, relation, dependent) in sorted arrays, so that loading builds no dictionary.

A row's key packs three ids into one integer. Id 0 is `ANY`, so sums such as |X,P,*| are rows like
any other: one search finds them, merging adds them, and they stay exact when rare triples go.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from despre_kg.learning.terms import TERM_BYTES

ANY = ""
_WORD_BITS, _RELATION_BITS = 26, 11
_HEAD_SHIFT = _WORD_BITS + _RELATION_BITS
DEPENDENT = (1 << _WORD_BITS) - 1
RELATION = ((1 << _RELATION_BITS) - 1) << _WORD_BITS
HEAD = DEPENDENT << _HEAD_SHIFT
_CACHED = 50_000


class Rows(NamedTuple):
    """Sorted keys, and an integer count for each."""

    keys: np.ndarray
    counts: np.ndarray


class Triples(NamedTuple):
    """Parallel arrays: the three ids of each triple, and its count."""

    heads: np.ndarray
    relations: np.ndarray
    dependents: np.ndarray
    counts: np.ndarray


def packed(heads: np.ndarray, relations: np.ndarray, dependents: np.ndarray) -> np.ndarray:
    """Return the keys of some triples of ids."""
    return heads << _HEAD_SHIFT | relations << _WORD_BITS | dependents


def unpacked(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Undo `packed`."""
    return keys >> _HEAD_SHIFT, (keys & RELATION) >> _WORD_BITS, keys & DEPENDENT


def summed(parts: Iterable[Rows]) -> Rows:
    """Return rows in order, with the counts of equal keys added up."""
    keys, counts = map(np.concatenate, zip(*parts, strict=True))
    order = keys.argsort(kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    return Rows(keys[starts], np.add.reduceat(counts[order], starts))


def encoded(names: Iterable[str]) -> np.ndarray:
    """Return names as an array of the kind that a `TermIndex` searches."""
    return np.array([name.encode() for name in names], dtype=f"S{TERM_BYTES}")


class TermIndex:
    """Sorted names, `ANY` first. A name's id is its place."""

    def __init__(self, names: np.ndarray) -> None:
        self.names = names
        self.id = lru_cache(_CACHED)(self._id)

    def _id(self, name: str) -> int | None:
        key = name.encode(errors="replace")
        at = int(self.names.searchsorted(key[:TERM_BYTES]))
        return at if at < len(self.names) and self.names[at] == key else None

    def spelt(self, ids: np.ndarray | slice = slice(None)) -> list[str]:
        """Return the names that have some ids; all of them by default."""
        return [name.decode(errors="replace") for name in self.names[ids].tolist()]

    def __len__(self) -> int:
        return len(self.names)


class Table:
    """One kind of count. `unit` is the stored integer that stands for one occurrence."""

    def __init__(self, words: TermIndex, relations: TermIndex, rows: Rows, unit: int) -> None:
        self.words, self.relations = words, relations
        self._keys, self._counts = rows
        self._unit = unit

    def count(self, head: str = ANY, relation: str = ANY, dependent: str = ANY) -> float:
        """Return |head, relation, dependent|, summed over whatever is `ANY`."""
        key = self._key(head, relation, dependent)
        if key is None:
            return 0.0
        if head and dependent and not relation:  # storing these sums would double the file
            keys = key | np.arange(1, len(self.relations)) << _WORD_BITS
            places = self._keys.searchsorted(keys).clip(max=len(self._keys) - 1)
            return int(self._counts[places][self._keys[places] == keys].sum()) / self._unit
        at = self._keys.searchsorted(key)
        found = at < len(self._keys) and self._keys.item(at) == key
        return self._counts.item(at) / self._unit if found else 0.0

    def dependents(self, head: str, relation: str) -> dict[str, float]:
        """Return the count of each dependent that a head has by a relation."""
        key = self._key(head, relation, ANY)
        if key is None:
            return {}
        found = slice(*self._keys.searchsorted([key + 1, key + DEPENDENT + 1]))
        terms = self.words.spelt(self._keys[found] & DEPENDENT)
        return dict(zip(terms, (self._counts[found] / self._unit).tolist(), strict=True))

    def whole(self) -> Triples:
        """Return every triple that has no `ANY` in it."""
        heads, relations, dependents = unpacked(self._keys)
        kept = (heads > 0) & (relations > 0) & (dependents > 0)
        counts = self._counts[kept] / self._unit
        return Triples(heads[kept], relations[kept], dependents[kept], counts)

    def counts_of(
        self,
        heads: np.ndarray | int = 0,
        relations: np.ndarray | int = 0,
        dependents: np.ndarray | int = 0,
    ) -> np.ndarray:
        """Do as `count` for arrays of ids, where 0 is `ANY`. It cannot give |X,*,N2|."""
        keys = packed(*map(np.asarray, (heads, relations, dependents)))
        if not len(self._keys):
            return np.zeros(keys.shape)
        places = self._keys.searchsorted(keys).clip(max=len(self._keys) - 1)
        return np.where(self._keys[places] == keys, self._counts[places], 0) / self._unit

    def _key(self, head: str, relation: str, dependent: str) -> int | None:
        first, last = self.words.id(head), self.words.id(dependent)
        middle = self.relations.id(relation)
        if first is None or middle is None or last is None or not len(self._keys):
            return None
        return first << _HEAD_SHIFT | middle << _WORD_BITS | last

    def __len__(self) -> int:
        return len(self._keys)
