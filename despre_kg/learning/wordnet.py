"""What the methods ask of WordNet about a counted noun."""

from functools import lru_cache

from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import NOUN
from despre_kg.learning.terms import lemma_of

_CACHED = 100_000


class WordNet:
    """The lexicon's nouns, by term."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.label = lexicon.label
        self._chain = lru_cache(_CACHED)(self._chain_of)
        self.chains = lru_cache(_CACHED)(self._chains)
        self.family = lru_cache(_CACHED)(self._family)

    def _chain_of(self, synset: str) -> tuple[str, ...]:
        above = self._lexicon.hypernyms(synset)
        return (synset, *self._chain(above[0])) if above else (synset,)

    def _chains(self, term: str) -> list[tuple[str, ...]]:
        """Return a chain for each sense, from the sense to the top by first hypernyms."""
        lemma = lemma_of(term)
        return [
            self._chain(sense.synset)
            for sense in self._lexicon.senses(lemma, NOUN)
            if sense.word == lemma and term[-1] == "n"
        ]

    def _family(self, term: str) -> frozenset[str]:
        """Return the senses and their hypernyms. Synonyms and cousins have one in common."""
        return frozenset(synset for chain in self.chains(term) for synset in chain[:2])
