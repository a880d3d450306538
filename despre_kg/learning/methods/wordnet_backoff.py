"""Backs off from an unseen object to its hypernyms (Calvo, Gelbukh and Kilgarriff)."""

from collections import Counter, defaultdict
from functools import lru_cache
from itertools import zip_longest

from despre_kg.learning.quadruples import Evidence, HeadScorer, Quadruple
from despre_kg.learning.tables import Table
from despre_kg.learning.wordnet import WordNet

_CACHED = 1_000


class WordNetBackoff(HeadScorer):
    """Abstains where no object seen with either head shares a hypernym with this one."""

    def __init__(self, triples: Table, wordnet: WordNet) -> None:
        self._triples, self._wordnet = triples, wordnet
        self._nodes = lru_cache(_CACHED)(self._node_scores)

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        count = self._triples.count(head, quadruple.preposition, quadruple.object)
        seen = f"|{quadruple.triple(head)}| = {count:.0f}"
        if count:
            return Evidence(count, seen)
        nodes = self._nodes(head, quadruple.preposition)
        for height, level in enumerate(zip_longest(*self._wordnet.chains(quadruple.object))):
            if scored := [(nodes[node], node) for node in level if node in nodes]:
                score, node = max(scored)
                place = f"{height} up" if height else "its own sense"
                return Evidence(
                    score, f"{seen}; {self._wordnet.label(node)} ({place}) scores {score:.3g}"
                )
        return Evidence(0.0, f"{seen}, and no hypernym has a score")

    def _node_scores(self, head: str, preposition: str) -> dict[str, float]:
        """Spread the count of each object seen with a head over its senses and their chains."""
        sums: dict[str, float] = defaultdict(float)
        types: Counter[str] = Counter()
        for term, count in self._triples.dependents(head, preposition).items():
            chains = self._wordnet.chains(term)
            for chain in chains:
                for height, node in enumerate(chain):
                    sums[node] += count / len(chains) * (1 - height / len(chain))
            types.update(set().union(*chains))
        return {node: total / types[node] for node, total in sums.items()}
