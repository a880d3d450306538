"""Finds the neighbours of unknown nouns ahead of time, so that analysis needs no thesaurus."""

from collections.abc import Iterable
from functools import cache

from despre_kg.common.thresholds import MIN_CONTEXTS, MIN_LENDERS, NEIGHBOURS
from despre_kg.graph.borrowing import Neighbour, is_unknown
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import NOUN
from despre_kg.learning.counts import Counts
from despre_kg.learning.terms import is_class, lemma_of
from despre_kg.learning.thesaurus import Thesaurus

_SEARCHED = 60


class KnownNeighbours:
    """The nouns closest to a noun, among those that have classes to lend."""

    def __init__(self, counts: Counts, taxonomy: Taxonomy) -> None:
        self._frequencies, self._thesaurus = counts.frequencies, Thesaurus(counts.triples)
        self._is_known = cache(lambda noun: bool(taxonomy.look_up([noun], NOUN)))

    def has_evidence(self, noun: str) -> bool:
        """Whether a noun has enough contexts, and is not another part of speech mistagged."""
        count = self._frequencies.count
        return self._thesaurus.contexts(f"{noun}/n") >= MIN_CONTEXTS and all(
            count(f"{noun}/n") >= count(f"{noun}/{part}") for part in "avr"
        )

    def of(self, noun: str) -> list[Neighbour]:
        """Return the neighbours, closest first. Similarities are rounded as they are stored."""
        found = [
            Neighbour(lemma_of(term), round(similarity, 4))
            for term, similarity in self._thesaurus.neighbours(f"{noun}/n", _SEARCHED)
            if similarity >= 1e-4 and lemma_of(term).isalpha() and self._is_known(lemma_of(term))
        ]
        return found[:NEIGHBOURS] if len(found) >= MIN_LENDERS else []


def counted_nouns(counts: Counts) -> list[str]:
    """Return the common nouns of some counts."""
    return [lemma_of(t) for t in counts.words.spelt() if t.endswith("/n") and not is_class(t)]


def neighbours_of_unknown(
    counts: Counts, taxonomy: Taxonomy, nouns: Iterable[str] | None = None
) -> dict[str, list[Neighbour]]:
    """Return the neighbours of each unknown noun that has any: of `nouns`, or of all counted."""
    neighbours = KnownNeighbours(counts, taxonomy)
    return {
        noun: found
        for noun in (counted_nouns(counts) if nouns is None else nouns)
        if noun.isalpha()
        and neighbours.has_evidence(noun)
        and is_unknown(taxonomy, noun)
        and (found := neighbours.of(noun))
    }
