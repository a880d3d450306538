"""Guess a word's sense frequencies from WordNet alone, with weights fitted on marked nouns."""

from collections import Counter
from collections.abc import Mapping
from math import log, log1p

import numpy as np
from numpy.typing import NDArray

from training.lexicon.spanish import Headword, likeness
from training.lexicon.synsets import Synset

Array = NDArray[np.float64]

NEWTON_STEPS = 10
RIDGE = 1.0


class Prior:
    """A log-linear choice among a word's senses. No feature is a class, so it suits verbs too."""

    def __init__(self, senses: Mapping[Headword, set[str]], synsets: Mapping[str, Synset]) -> None:
        self._senses = senses
        self._synsets = synsets
        self._sharers = Counter(id_ for ids in senses.values() for id_ in ids)
        self._hyponyms = Counter(id_ for s in synsets.values() for id_ in s.hypernyms)
        self._weights: Array | None = None

    def fit(self, marks: Mapping[Headword, Counter[str]]) -> None:
        """Maximise the likelihood of the marks, with each word counting once."""
        examples = []
        for word in sorted(marks):
            ids = sorted(self._senses.get(word, ()))
            seen = np.array([marks[word][id_] for id_ in ids], dtype=float)
            if len(ids) > 1 and seen.any():
                examples.append((self._features(word, ids), seen / seen.sum()))
        weights = np.zeros(examples[0][0].shape[1])
        for _ in range(NEWTON_STEPS):
            gradient, hessian = RIDGE * weights, RIDGE * np.eye(len(weights))
            for features, observed in examples:
                expected = _softmax(features @ weights)
                centred = features - expected @ features
                gradient += (expected - observed) @ features
                hessian += (centred.T * expected) @ centred
            weights -= np.linalg.solve(hessian, gradient)
        self._weights = weights.round(3)  # so that the last bits of a BLAS cannot change the output

    def __call__(self, word: Headword) -> dict[str, float]:
        """Return the probability of each of a word's senses."""
        ids = sorted(self._senses.get(word, ()))
        if len(ids) < 2 or self._weights is None:
            return {id_: 1 / len(ids) for id_ in ids}
        shares = _softmax(self._features(word, ids) @ self._weights)
        return dict(zip(ids, shares.tolist(), strict=True))

    def _features(self, word: Headword, ids: list[str]) -> Array:
        synsets = [self._synsets[id_] for id_ in ids]
        lemmas = Counter(lemma for synset in synsets for lemma in synset.lemmas)
        classes = Counter(synset.top_class for synset in synsets)
        return np.array(
            [
                [
                    log1p(synset.count),
                    synset.count > 0,
                    log(min(synset.ranks)),
                    log(max(synset.ranks)),
                    log(len(synset.lemmas)),
                    log(self._sharers[synset.id]),
                    log1p(self._hyponyms[synset.id]),
                    likeness(word.lemma, synset),
                    log(lemmas[synset.lemmas[0]]),  # its usual translation recurs among its senses
                    log(classes[synset.top_class]),
                ]
                for synset in synsets
            ],
            dtype=float,
        )


def _softmax(scores: Array) -> Array:
    powers: Array = np.exp(scores - scores.max())
    return powers / float(powers.sum())
