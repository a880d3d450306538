"""The small model of a parsed sentence that every stage after the parser works on."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

UD_TAGS = frozenset(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
)
UD_LABELS = frozenset(
    "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse "
    "dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan "
    "parataxis punct reparandum root vocative xcomp".split()
)

SenseOdds = dict[int, Mapping[str, float]]  # by word id and sense id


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


@dataclass(frozen=True, slots=True, repr=False)
class RuledWord(Word):
    """A word that a rule of the grammar attached. `why` is what the rule says.

    `reach` is how many characters away the rule's head starts, None for the root. Unlike an id,
    it holds when sentences are joined, and so tells whether a later stage has moved the word.
    """

    rule: str
    why: str
    reach: int | None


@dataclass(frozen=True, slots=True)
class Tree:
    """Another parser's sentence, in its own tokens and labels. What it lacks is `_`."""

    text: str
    start: int
    words: list[Word]


@dataclass(frozen=True, slots=True)
class Given:
    """What another parser said, kept beside the reading that the later stages work on.

    Where its scheme puts a preposition above its object, `tops` maps the object's id to the
    preposition's. A tree that is not `mendable` is too long to have head scores.
    """

    words: list[Word]
    tops: dict[int, int]
    mendable: bool


@dataclass(frozen=True, slots=True)
class Aside:
    """A token that has no part in the syntax, such as markup or an emoji."""

    text: str
    lemma: str
    upos: str
    deprel: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Typed:
    """What was typed, where a parse has standard words only: their `spellings` by id, and more."""

    spellings: dict[int, str]
    asides: list[Aside]


@dataclass(frozen=True, slots=True)
class Parse:
    """A parser's reading of one sentence, which starts at offset `start` of the text given.

    `head_scores[i, h]` is the log probability that word `i + 1` has head `h`. `name_kinds` maps
    the id of a proper name to `person`, `place` or `organization`, where the parser can tell.
    `sense_odds` has the network's log odds for each preposition's senses, against its likeliest.
    Those of the large network (`is_large`) count for more.
    """

    text: str
    start: int
    words: list[Word]
    head_scores: np.ndarray
    name_kinds: dict[int, str]
    given: Given | None = None
    typed: Typed | None = None
    sense_odds: SenseOdds = field(default_factory=dict)
    is_large: bool = False


class Parser(Protocol):
    """Anything that can stand in front of the disambiguator."""

    reads_ontology: bool = False  # if it does, its parses are good for that ontology only

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        """Yield the sentences of several texts, each with the number of its text, from 0.

        With `lines`, each non-empty line is one sentence.
        """

    def parse(self, text: str, lines: bool = False) -> Iterator[Parse]:
        """Yield the sentences of one text."""
        return (parse for _, parse in self.parse_all([text], lines))
