"""Keeps a term whole: its own phrase hangs from its head, and so do those that modify it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from despre_kg.disambiguation.finding.long_labels import Term
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import Syntax


class Heads(NamedTuple):
    """Candidate heads, and the parser's scores. `broken` is a term that the first would break."""

    heads: list[int]
    scores: np.ndarray
    broken: Term | None


def keeping_terms_whole(
    syntax: Syntax, phrase: Phrase, terms: Sequence[Term], heads: list[int], scores: np.ndarray
) -> Heads:
    """Put a term's head in place of its other words, with their scores added to its own.

    The parser's own choice stays first. If it is to be replaced, the term's head comes second.
    """
    own, broken = heads[0], None
    for term in terms:
        if syntax.dominates(phrase.anchor, term.first):
            continue
        if term is phrase.term:
            if own == term.first:
                return Heads([own], scores, None)
            return Heads([own, term.first], scores, term)
        inner = [head for head in heads if term.first < head <= term.last]
        if not inner or phrase.term:
            continue
        kept = [own, term.first] if own in inner else [own]
        others = [term.first if head in inner else head for head in heads[1:]]
        heads, broken = list(dict.fromkeys(kept + others)), term if own in inner else broken
        scores = scores.copy()
        scores[term.first] = np.logaddexp.reduce(scores[[term.first, *set(inner) - {own}]])
    return Heads(heads, scores, broken)
