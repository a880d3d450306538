"""The concordance: the prepositions of a corpus that pass some filters."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from despre_kg.common.spelling import clean_label, normalize
from despre_kg.document import Sentence
from despre_kg.errors import InputError
from despre_kg.exploring.index import CorpusIndex
from despre_kg.exploring.saved import restored
from despre_kg.formats.origins import SentenceOrigin

_IN_CLASS = "{}_classes IN (SELECT class_set FROM classes WHERE class = ?)"
_CONDITIONS = {
    "preposition": "preposition = ?",
    "sense": "sense = ?",
    "relation": "relation = ?",
    "frame": "frame = ?",
    "head": "head = ?",
    "object": "object = ?",
    "head_class": _IN_CLASS.format("head"),
    "object_class": _IN_CLASS.format("object"),
    "least": "confidence >= ?",
    "most": "confidence <= ?",
}
_WITH_FIELD = "sentence IN (SELECT sentence FROM fields WHERE name = ? AND value = ?)"
_ORDERS = {
    "": "rowid",
    "head": "head_order, rowid",
    "object": "object_order, rowid",
    "confidence": "confidence NULLS LAST, rowid",
}


class Hit(NamedTuple):
    """Preposition number `at` of a sentence, whose own number in the corpus is `number`."""

    number: int
    sentence: Sentence
    origin: SentenceOrigin
    at: int


class SenseCount(NamedTuple):
    """How often a sense occurs. An expression may have a relation alone, and a name neither."""

    sense: str | None
    relation: str | None
    uses: int


@dataclass(frozen=True)
class Search:
    """Filters by name, as they were typed; values of the records' fields; and an order."""

    index: CorpusIndex
    filters: Mapping[str, str] = field(default_factory=dict)
    fields: Mapping[str, str] = field(default_factory=dict)
    order: str = ""

    def __post_init__(self) -> None:
        if self.order not in _ORDERS:
            raise InputError(f"cannot sort by {self.order!r}")
        self._where()

    def senses(self) -> list[SenseCount]:
        """Count the hits by sense, the commonest first."""
        where, values = self._where()
        with self.index.connect() as database:
            counts = database.execute(
                f"SELECT sense, relation, COUNT(*) FROM uses WHERE {where} "
                "GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2",
                values,
            )
            return list(map(SenseCount._make, counts))

    def hits(self, skip: int = 0, limit: int = -1) -> Iterator[Hit]:
        """Yield the hits in order."""
        where, values = self._where()
        sentence = lru_cache(1)(_restored)
        with self.index.connect() as database:
            for number, at in database.execute(
                f"SELECT sentence, at FROM uses WHERE {where} "
                f"ORDER BY {_ORDERS[self.order]} LIMIT ? OFFSET ?",
                [*values, limit, skip],
            ):
                (blob,) = database.execute(_SENTENCE, [number]).fetchone()
                yield Hit(number, *sentence(blob), at)

    def _where(self) -> tuple[str, list[object]]:
        """Return a condition made of our own text alone, and the values that it takes."""
        for name in sorted(self.filters.keys() - _CONDITIONS.keys()):
            raise InputError(f"there is no filter {name!r}")
        conditions = [
            *map(_CONDITIONS.__getitem__, self.filters),
            *[_WITH_FIELD] * len(self.fields),
        ]
        values = [_value(name, text) for name, text in self.filters.items()]
        values += [part for name, text in self.fields.items() for part in (name, normalize(text))]
        return " AND ".join(conditions) or "TRUE", values


_SENTENCE = "SELECT saved FROM sentences WHERE id = ?"


def _restored(blob: bytes) -> tuple[Sentence, SentenceOrigin]:
    return restored(json.loads(blob))


def sentence_number(index: CorpusIndex, number: int) -> Sentence:
    """Return a sentence by its number in the corpus."""
    with index.connect() as database:
        for (blob,) in database.execute(_SENTENCE, [min(number, 2**62)]):
            return _restored(blob)[0]
    raise InputError(f"the corpus has no sentence {number}")


def _value(name: str, text: str) -> object:
    if name not in ("least", "most"):
        return clean_label(text) if name in ("preposition", "head", "object") else text
    try:
        if 0 <= (share := float(text.replace(",", "."))) <= 1:
            return share
    except ValueError:
        pass
    raise InputError(f"a confidence is a number from 0 to 1, not {text!r}")
