"""The conditions that a slot could set for a word: its lemma, and each class above it."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.disambiguation.candidates.lexemes import CACHED_LEXEMES
from despre_kg.graph.taxonomy import Lexeme, Taxonomy
from despre_kg.graph.vocabulary import NOUN, VERB, WN

MAIN_SHARE = 0.4  # a word is evidence only for the classes of its main meanings
CLASSED_PARTS = {"NOUN": NOUN, "VERB": VERB}  # the tags of the unknown words that get a class
_TOP_LEVELS = 4  # entity, physical entity, object, whole: the broad classes say the same
_IRI = re.compile(r"[a-z][a-z0-9+.-]*:\S", re.IGNORECASE)  # 10:30 is a lemma


class Ladder(NamedTuple):
    """A word's lemma and classes. Names and numbers are too various to be asked for by lemma."""

    lemma: str
    by_lemma: bool
    classes: tuple[str, ...]

    @property
    def rungs(self) -> tuple[str, ...]:
        """Every condition that the word meets."""
        return (self.lemma, *self.classes) if self.by_lemma else self.classes


def is_class(rung: str) -> bool:
    """Whether a rung is a class's IRI rather than a lemma."""
    return _IRI.match(rung) is not None


def depth(rung: str, taxonomy: Taxonomy) -> int:
    """Return how narrow a rung is. A lemma is the narrowest."""
    return len(taxonomy.ancestors(rung)) if is_class(rung) else 1000


class Ladders:
    """Makes ladders, and remembers the recent ones."""

    def __init__(self, taxonomy: Taxonomy) -> None:
        self._taxonomy = taxonomy
        self.of = lru_cache(CACHED_LEXEMES)(self._ladder)
        self._is_top = cache(self._near_the_root)

    def _ladder(self, lexeme: Lexeme, upos: str) -> Ladder:
        shares: dict[str, float] = defaultdict(float)
        for origin in lexeme.origins:
            if not origin.lenders:  # a guess should not be built upon
                for class_ in self._taxonomy.reached(origin):
                    shares[class_] += origin.share
        classes = (c for c, share in shares.items() if share >= MAIN_SHARE and not self._is_top(c))
        is_plain = lexeme.lemma.replace(" ", "").isalpha() and not lexeme.lemma.endswith("rse")
        by_lemma = is_plain and upos not in ("PROPN", "NUM")
        return Ladder(lexeme.lemma, by_lemma, tuple(sorted(classes)))

    def met(self, lexeme: Lexeme) -> frozenset[str]:
        """Return every lemma and class by which a slot would take a word, rare meanings too."""
        shares: dict[str, float] = defaultdict(float)
        for origin in lexeme.origins:
            for class_ in self._taxonomy.reached(origin):
                shares[class_] += origin.share
        return lexeme.lemmas.union(c for c, share in shares.items() if share >= MIN_SHARE - 1e-9)

    def _near_the_root(self, class_: str) -> bool:
        if not (class_.startswith(WN) and class_.endswith("-n")):
            return False
        return sum(c.startswith(WN) for c in self._taxonomy.ancestors(class_)) <= _TOP_LEVELS
