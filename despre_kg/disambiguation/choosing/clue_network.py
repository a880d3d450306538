"""Two small fitted networks, which choose among matching frames and among heads.

They share one pass. Each clue adds a row to a hidden layer, whose first part scores senses and
whose second part scores the attachment. `training/fit` makes data/clue_network.npz.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from despre_kg.common.batching import RowCache, product, summed_rows
from despre_kg.common.resources import DATA
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.clues import (
    candidate_clues,
    form_clues,
    label_clues,
    phrase_clues,
    word_clues,
)
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import WordList, load_word_list, read_arrays

_CACHED = 4_000
_ROLES = ("agent", "passive")
Forms = frozenset[str]


class ClueOdds(NamedTuple):
    """A row of log odds for each candidate: a zero, the head's, and the senses' at `columns`."""

    rows: np.ndarray
    columns: Mapping[str, int]


class _Output(NamedTuple):
    """The part of the output layer that one preposition needs: zero, the head, the senses."""

    weights: np.ndarray
    bias: np.ndarray
    columns: dict[str, int]


class ClueNetwork:
    """Scores candidates."""

    def __init__(self, arrays: Mapping[str, np.ndarray], words: WordList) -> None:
        self._words, self._arrays = words, arrays
        self._rows = {clue: row for row, clue in enumerate(unpack(arrays["clue_names"]))}
        self._table = arrays["clues"] * arrays["clues_scale"]
        self._agents, self._passives = (
            RowCache[Lexeme](partial(self._word_parts, role, arrays[role].astype(float)), _CACHED)
            for role in _ROLES
        )
        self._forms = RowCache[tuple[Forms, Forms]](self._form_parts, _CACHED // 2)
        self._output = cache(self._output_for)

    def _sums(self, bags: Iterable[Iterable[str]]) -> np.ndarray:
        row_of = self._rows.get
        return summed_rows(self._table, [list(filter(None, map(row_of, bag))) for bag in bags])

    def _word_parts(self, role: str, weights: np.ndarray, lexemes: list[Lexeme]) -> np.ndarray:
        vectors = self._words.vectors(np.array([self._words.row(x.lemma) for x in lexemes]))
        return self._sums(word_clues(role, x) for x in lexemes) + product(vectors, weights)

    def _form_parts(self, pairs: list[tuple[Forms, Forms]]) -> np.ndarray:
        return self._sums(form_clues("agent", a) + form_clues("passive", p) for a, p in pairs)

    def _output_for(self, preposition: str) -> _Output:
        senses, prepositions = (unpack(self._arrays[n]) for n in ("sense_ids", "prepositions"))
        own = [at for at, id_ in enumerate(senses) if id_.partition(".")[0] == preposition]
        head = [len(senses) + at for at, lemma in enumerate(prepositions) if lemma == preposition]
        zeros = (2 - len(head), 0)
        return _Output(
            np.pad(self._arrays["output"][:, head + own], [(0, 0), zeros]).astype(float),
            np.pad(self._arrays["output_bias"][head + own], zeros),
            {senses[at]: column for column, at in enumerate(own, 2)},
        )

    def odds(self, questions: Sequence[Question]) -> list[ClueOdds]:
        """Return the odds of each question's candidates."""
        if not questions:
            return []
        by_preposition = defaultdict(list)
        for at, question in enumerate(questions):
            by_preposition[question.phrase.lemma].append(at)
        hidden = self._hidden([questions[at] for own in by_preposition.values() for at in own])
        found = {}
        for preposition, places in by_preposition.items():
            weights, bias, columns = self._output(preposition)
            ends = list(accumulate([len(questions[at].candidates) for at in places], initial=0))
            rows = product(hidden[: ends[-1]], weights) + bias
            for at, (first, end) in zip(places, pairwise(ends), strict=True):
                found[at] = ClueOdds(rows[first:end], columns)
            hidden = hidden[ends[-1] :]
        return [found[at] for at in range(len(questions))]

    def _hidden(self, questions: list[Question]) -> np.ndarray:
        """Return the hidden layer, with a row for each candidate."""
        candidates = [candidate for question in questions for candidate in question.candidates]
        hidden = self._sums(
            [
                candidate_clues(question, candidate) + label_clues(question, candidate)
                for question in questions
                for candidate in question.candidates
            ]
        )
        counts = [len(question.candidates) for question in questions]
        hidden += self._sums(map(phrase_clues, questions)).repeat(counts, axis=0)
        for [part] in (
            self._agents.joined([[c.agent.lexeme for c in candidates]]),
            self._passives.joined([[c.passive.lexeme for c in candidates]]),
            self._forms.joined([[(c.agent.forms, c.passive.forms) for c in candidates]]),
        ):
            hidden += np.frombuffer(part, hidden.dtype).reshape(hidden.shape)
        return np.maximum(hidden, 0, out=hidden)


@cache
def load_clue_network() -> ClueNetwork:
    """Return the shipped network."""
    return ClueNetwork(read_arrays(DATA / "clue_network.npz"), load_word_list())
