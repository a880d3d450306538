"""Backs off from an unseen object to the words most like it (Calvo, Gelbukh and Kilgarriff)."""

from despre_kg.learning.quadruples import Evidence, HeadScorer, Quadruple
from despre_kg.learning.tables import Table
from despre_kg.learning.terms import lemma_of
from despre_kg.learning.thesaurus import Thesaurus

NEIGHBOURS = 100


class ThesaurusBackoff(HeadScorer):
    """Abstains where none of the object's neighbours was seen with either head."""

    def __init__(self, triples: Table) -> None:
        self._triples, self._thesaurus = triples, Thesaurus(triples)

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        count = self._triples.count(head, quadruple.preposition, quadruple.object)
        seen = f"|{quadruple.triple(head)}| = {count:.0f}"
        if count:
            return Evidence(count, seen)
        for term, similarity in self._thesaurus.neighbours(quadruple.object, NEIGHBOURS):
            if count := self._triples.count(head, quadruple.preposition, term):
                return Evidence(
                    count * similarity,
                    f"{seen}; with {lemma_of(term)} it is {count:.0f}, "
                    f"× similarity {similarity:.3f} = {count * similarity:.3f}",
                )
        return Evidence(0.0, f"{seen}, and so it is with each similar word")
