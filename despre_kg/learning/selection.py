"""Selectional preferences: how much more often than other verbs a verb takes a class of nouns."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.vocabulary import NOUN
from despre_kg.learning.tables import ANY, Table, Triples
from despre_kg.learning.terms import is_class, lemma_of

SMOOTHING = 1.0  # added to a class's seen and expected weights, so that no evidence is neutral
BACKOFF = 50.0  # how many of a verb's nouns the estimate from classes is worth


class Profile(NamedTuple):
    """The weight of some nouns, in all and at each synset at or above their senses."""

    total: float
    classes: dict[str, float]


class Selection:
    """A triple seen c times weighs log2(1 + c), so that one idiom does not make a preference."""

    def __init__(self, triples: Table, lexicon: Lexicon) -> None:
        self._triples, self._lexicon = triples, lexicon
        self.ancestors = cache(self._ancestors)
        self.senses = lru_cache(100_000)(self._senses)
        self.classes = lru_cache(20_000)(self._classes)
        self.profile = lru_cache(500)(self._profile)
        self.background = cache(self._background)

    def _ancestors(self, synset: str) -> dict[str, int]:
        """Return the level of each synset at or above one, whose own level is 1."""
        levels = {synset: 1}
        for parent in self._lexicon.hypernyms(synset):
            for above, level in self.ancestors(parent).items():
                levels[above] = min(level + 1, levels.get(above, level + 1))
        return levels

    def _senses(self, term: str) -> dict[str, float]:
        """Return each sense's share of a noun's uses."""
        lemma = lemma_of(term)
        return {
            sense.synset: sense.frequency
            for sense in self._lexicon.senses(lemma, NOUN)
            if sense.word == lemma and sense.frequency
        }

    def _classes(self, noun: str) -> dict[str, float]:
        """Return the share of a noun's uses that lie at or below each synset."""
        shares: dict[str, float] = defaultdict(float)
        for sense, share in self.senses(noun).items():
            for synset in self.ancestors(sense):
                shares[synset] += share
        return shares

    def members(self, verb: str, relation: str) -> dict[str, dict[str, float]]:
        """Return, for each synset, the weight there of each of a verb's nouns that fit it."""
        members: dict[str, dict[str, float]] = defaultdict(dict)
        for noun, weight in self.nouns(verb, relation).items():
            for synset, share in self.classes(noun).items():
                if share >= MIN_SHARE:
                    members[synset][noun] = weight * share
        return members

    def nouns(self, verb: str, relation: str) -> dict[str, float]:
        """Return the weight of each common noun that a verb has been seen with."""
        seen = self._triples.dependents(verb, relation)
        return {noun: math.log2(1 + count) for noun, count in seen.items() if not is_class(noun)}

    def _profile(self, verb: str, relation: str) -> Profile:
        return self._spread(self.nouns(verb, relation))

    @cached_property
    def of_verbs(self) -> Triples:
        """The triples whose head is a verb."""
        whole = self._triples.whole()
        is_verb = np.char.endswith(self._triples.words.names, b"/v")
        return Triples(*(column[is_verb[whole.heads]] for column in whole))

    def _background(self, relation: str) -> Profile:
        """Return the profile of all verbs together."""
        _, relations, dependents, counts = self.of_verbs
        kept = relations == self._triples.relations.id(relation)
        weights = np.bincount(dependents[kept], np.log2(1 + counts[kept]))
        ids = np.flatnonzero(weights)
        nouns = self._triples.words.spelt(ids)
        return self._spread(dict(zip(nouns, weights[ids].tolist(), strict=True)))

    def _spread(self, nouns: Mapping[str, float]) -> Profile:
        total, classes = 0.0, defaultdict[str, float](float)
        for noun, weight in nouns.items():
            total += weight * sum(self.senses(noun).values())
            for synset, share in self.classes(noun).items():
                classes[synset] += weight * share
        return Profile(total, dict(classes))

    def associations(self, verb: str, relation: str) -> dict[str, float]:
        """Return P(C|verb) · log2(P(C|verb) / P(C)) for each class where that is positive."""
        own, all_ = self.profile(verb, relation), self.background(relation)
        return {
            synset: weight / own.total * math.log2(lift)
            for synset, weight in own.classes.items()
            if (lift := weight / own.total * all_.total / all_.classes[synset]) > 1 + 1e-9
        }

    def fit(self, verb: str, relation: str, sense: str) -> float:
        """Return a sense's log ratio of seen to expected weight, over its hypernyms by 1/level."""
        own, all_ = self.profile(verb, relation), self.background(relation)
        if not own.total:
            return 0.0
        levels, fit = self.ancestors(sense), 0.0
        for synset, level in levels.items():
            seen = own.classes.get(synset, 0.0)
            expected = own.total * all_.classes.get(synset, 0.0) / all_.total
            fit += math.log((seen + SMOOTHING) / (expected + SMOOTHING)) / level
        return fit / sum(1 / level for level in levels.values())

    def weighed_senses(self, verb: str, relation: str, noun: str) -> dict[str, float]:
        """Return each sense's share of the noun's uses, multiplied by how well the verb fits it."""
        return {
            sense: share * math.exp(self.fit(verb, relation, sense))
            for sense, share in self.senses(noun).items()
        }

    def likelihood(self, verb: str, relation: str, noun: str) -> float:
        """Estimate P(noun | verb, relation), backing off to the noun's classes."""
        count = self._triples.count
        usual = (count(ANY, relation, noun) + 0.5) / (count(ANY, relation) + 1)
        lift = sum(self.weighed_senses(verb, relation, noun).values()) or 1.0
        guess = min(usual * lift, 1.0)
        return (count(verb, relation, noun) + BACKOFF * guess) / (count(verb, relation) + BACKOFF)
