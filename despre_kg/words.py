"""The small model of a parsed sentence that every stage after the parser works on."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np


@dataclass(frozen=True, slots=True)
class Word:
    """A syntactic word, in Universal Dependencies terms.

    `id` counts from 1 and `head` is the id of the head, 0 for the root. `start` and `end` are
    the offsets of the word's token in its sentence, so *de* and *el* share those of *del*.
    """

    id: int
    text: str
    lemma: str
    upos: str
    feats: str
    head: int
    deprel: str
    start: int
    end: int

    def __repr__(self) -> str:
        return f"Word({self.id}, {self.text!r}, {self.upos}, head={self.head}, {self.deprel})"


@dataclass(frozen=True, slots=True)
class Parse:
    """A parser's reading of one sentence, which starts at offset `start` of the text given.

    `head_scores[i, h]` is the log probability that word `i + 1` has head `h`. `name_kinds` maps
    the id of a proper name to `person`, `place` or `organization`, where the parser can tell.
    """

    text: str
    start: int
    words: list[Word]
    head_scores: np.ndarray
    name_kinds: dict[int, str]


class Parser(Protocol):
    """Anything that can stand in front of the disambiguator."""

    def parse(self, text: str, lines: bool = False) -> Iterator[Parse]:
        """Yield the sentences of a text. With `lines`, each non-empty line is one sentence."""
