"""Lin's distributional thesaurus: words are alike as far as they share their triples."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from despre_kg.learning.tables import Table

_CACHED = 20_000


class SimilarTerm(NamedTuple):
    """A term, and its similarity to another, from 0 to 1."""

    term: str
    similarity: float


class Thesaurus:
    """Holds I(w,r,w') where it is positive: a row for each word, a column for each (r,w').

    Each triple describes its head, and by the inverse relation its dependent. Neighbours are
    worked out when asked for, since all the pairs would take gigabytes.
    """

    def __init__(self, triples: Table) -> None:
        self._words = words = triples.words
        heads, relations, dependents, counts = triples.whole()
        expected = triples.counts_of(heads, relations) * triples.counts_of(0, relations, dependents)
        information = np.log(counts * triples.counts_of(0, relations) / expected)
        kept = information > 1e-9
        heads, relations, dependents = heads[kept], relations[kept], dependents[kept]
        inverses = relations + len(triples.relations)
        features, columns = np.unique(
            np.concatenate([relations * len(words) + dependents, inverses * len(words) + heads]),
            return_inverse=True,
        )
        self._by_word = sparse.csr_array(
            (np.tile(information[kept], 2), (np.concatenate([heads, dependents]), columns)),
            shape=(len(words), len(features)),
        )
        self._by_feature = self._by_word.T.tocsr()
        self._sums = self._by_word.sum(axis=1)
        self._lengths = np.sqrt(self._by_word.power(2).sum(axis=1))
        self._parts = np.array([term[-1:] if term[:1] != "@" else "" for term in words.spelt()])
        self.neighbours = lru_cache(_CACHED)(self._neighbours)

    def contexts(self, term: str) -> int:
        """Return the number of (r,w') that describe a term."""
        id_, starts = self._words.id(term), self._by_word.indptr
        return 0 if id_ is None else int(starts[id_ + 1] - starts[id_])

    def _neighbours(self, term: str, most: int, cosine: bool = False) -> list[SimilarTerm]:
        """Return the closest words of the same part of speech, closest first.

        The measure is Lin's, or with `cosine` that of the two rows. Classes such as `@name/n`
        have no neighbours, and are no word's.
        """
        id_ = self._words.id(term)
        if id_ is None or not self._parts[id_] or not self._sums[id_]:
            return []
        row = slice(*self._by_word.indptr[id_ : id_ + 2])
        shared = self._by_feature[self._by_word.indices[row]]
        own = np.repeat(self._by_word.data[row], np.diff(shared.indptr))
        if cosine:
            weights, scale = own * shared.data, self._lengths[id_] * self._lengths
        else:
            weights, scale = own + shared.data, self._sums[id_] + self._sums
        overlap = np.bincount(shared.indices, weights, len(self._words))
        overlap[id_] = 0
        ids = np.flatnonzero((overlap > 0) & (self._parts == self._parts[id_]))
        similarity = overlap[ids] / scale[ids]
        if len(ids) > most:
            close = similarity >= np.partition(similarity, -most)[-most]
            ids, similarity = ids[close], similarity[close]
        best = np.argsort(-similarity, kind="stable")[:most]
        return list(map(SimilarTerm, self._words.spelt(ids[best]), similarity[best].tolist()))
