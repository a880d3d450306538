"""Selectional preferences by WordNet's top classes (Calvo)."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from scipy import sparse

from despre_kg.learning.counts import Counts
from despre_kg.learning.quadruples import Evidence, HeadScorer, Quadruple
from despre_kg.learning.terms import NAME, NUMBER, YEAR, lemma_of
from despre_kg.parsing.wordlist import load_word_list

PRIOR_USES = (
    300  # what the average of its kind is worth beside a word's own; chosen on training data
)
_OWN_CLASSES = {NAME: "name", NUMBER: "quantity", YEAR: "time"}


def top_classes(term: str) -> list[str]:
    """Return the top classes of a noun's main senses, such as `food`; other words have none."""
    if term in _OWN_CLASSES:
        return [_OWN_CLASSES[term]]
    lemma = lemma_of(term)
    readings = load_word_list().forms.readings(lemma) if term.endswith("/n") else []
    found = next((r.top_classes for r in readings if (r.lemma, r.cell) == (lemma, "NOUN")), "")
    return [name.removeprefix("noun.") for name in found.split(",") if name]


class Preferences(HeadScorer):
    """Scores occ(X,P,C2) / (occ(X) + occ(C2)), where X is the verb or a class of the noun.

    A word with several classes counts in each, and its best one gives the score.
    """

    def __init__(
        self, counts: Counts, classes_of: Callable[[str], Sequence[str]] = top_classes
    ) -> None:
        self._counts, self._classes_of = counts, classes_of
        self._triples = counts.triples.whole()
        self._ids: dict[str, int] = {}
        pairs = [
            (word, self._ids.setdefault(name, len(self._ids)))
            for word, term in enumerate(counts.words.spelt())
            for name in classes_of(term)
        ]
        self._members = np.zeros((len(counts.words), len(self._ids)), np.float32)
        self._members[tuple(np.array(pairs, int).reshape(-1, 2).T)] = 1
        self._sizes = counts.frequencies.counts_of(np.arange(len(counts.words))) @ self._members
        self._tables = cache(self._by_class)

    def _by_class(self, preposition: str) -> tuple[sparse.csr_array, np.ndarray]:
        """Return occ(word, P, C2) and occ(C1, P, C2)."""
        heads, relations, dependents, counts = self._triples
        kept = relations == self._counts.relations.id(preposition)
        words = len(self._members)
        seen = sparse.csr_array((counts[kept], (heads[kept], dependents[kept])), (words, words))
        by_word = seen @ self._members
        return sparse.csr_array(by_word), self._members.T @ by_word

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        by_word, by_class = self._tables(quadruple.preposition)
        rows = {f"[{name}]": (by_class[id_], self._sizes[id_]) for name, id_ in self._known(head)}
        if head.endswith("/v") and (id_ := self._counts.words.id(head)):
            rows[lemma_of(head)] = by_word[[id_]].toarray()[0], self._counts.frequencies.count(head)
        found = [
            Evidence(
                score := float(row[id_] / (size + self._sizes[id_])),
                f"{x} {quadruple.preposition} [{name}]: "
                f"{row[id_]:.0f} / ({size:.0f} + {self._sizes[id_]:.0f}) = {score:.3g}",
            )
            for x, (row, size) in rows.items()
            for name, id_ in self._known(quadruple.object)
            if row[id_]
        ]
        return max(
            found, default=Evidence(0.0, f"no classes of {quadruple.triple(head)} were seen")
        )

    def _known(self, term: str) -> list[tuple[str, int]]:
        return [(name, self._ids[name]) for name in self._classes_of(term) if name in self._ids]


class BalancedPreferences(Preferences):
    """Scores occ(X,P,C2) / occ(X), where X is the word itself, whether verb or noun.

    The published formula sets one verb against a whole class of nouns, which then wins too often.
    Here a rare word tends to the average of its classes, or else of its part of speech.
    """

    def __init__(
        self, counts: Counts, classes_of: Callable[[str], Sequence[str]] = top_classes
    ) -> None:
        super().__init__(counts, classes_of)
        self._uses = counts.frequencies.counts_of(np.arange(len(counts.words)))
        self._averages = cache(self._average)

    def _average(self, preposition: str, part: str) -> np.ndarray:
        """Return, by C2, how many such phrases a verb or a noun has for each use."""
        kept = np.char.endswith(self._counts.words.names, part.encode())
        return kept @ self._tables(preposition)[0] / max(self._uses[kept].sum(), 1)

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        preposition = quadruple.preposition
        by_word, by_class = self._tables(preposition)
        objects = dict(self._known(quadruple.object))
        columns = list((objects or self._ids).values())  # a word with no class may be in any
        rates = [by_class[id_] / max(self._sizes[id_], 1) for _, id_ in self._known(head)]
        usual = np.mean(rates or [self._averages(preposition, head[-2:])], axis=0)[columns].sum()
        id_ = self._counts.words.id(head)
        seen = by_word[[id_]].toarray()[0, columns].sum() if id_ else 0
        uses = self._uses[id_] if id_ else 0
        score = float((seen + PRIOR_USES * usual) / (uses + PRIOR_USES))
        return Evidence(
            score,
            f"{lemma_of(head)} {preposition} [{', '.join(objects) or 'any'}]: "
            f"({seen:.0f} + {PRIOR_USES * usual:.2f}) / ({uses:.0f} + {PRIOR_USES}) = {score:.3g}",
        )
