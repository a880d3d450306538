"""The fitted statistics: two small networks that choose among matching frames and among heads.

They share one pass. Each clue adds a row to a hidden layer, whose first part scores senses and
whose second part scores the attachment. `training/fit` makes data/statistics.npz.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from despre_kg.disambiguation.cases import Case
from despre_kg.disambiguation.clues import (
    candidate_clues,
    form_clues,
    label_clues,
    phrase_clues,
    word_clues,
)
from despre_kg.disambiguation.matching import Support
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import WordList, load_word_list, read_arrays
from despre_kg.resources import DATA

_CACHED = 8_000
_TRUST, _TRUST_WHEN_SHORT, _SHORT = 1.3, 0.25, 8  # chosen on the development data


class Estimate(NamedTuple):
    """Log odds for one candidate: of its head, from the parser and from its clues, and by sense."""

    parser: float
    head: float
    outputs: np.ndarray
    columns: Mapping[str, int]

    def senses(self, supports: Iterable[Support]) -> list[float]:
        """Return the log odds of some senses. One that a user added has no statistics: 0."""
        output, column = self.outputs.item, self.columns.get
        return [0.0 if (at := column(s.sense.id)) is None else output(at) for s in supports]


def parser_vote(score: float, words: int) -> float:
    """Return what the parser's log probability for a head adds to the head's log odds.

    The parser is surer than it should be, most of all in short everyday sentences, so its score
    is damped, and counts for less there.
    """
    trust = _TRUST - (_TRUST - _TRUST_WHEN_SHORT) * min(1.0, _SHORT / words) ** 2
    return -trust * math.log1p(-min(score, 0.0))


class Statistics:
    """Scores candidates."""

    def __init__(self, arrays: Mapping[str, np.ndarray], words: WordList) -> None:
        self._words, self._arrays = words, arrays
        self._rows = {clue: row for row, clue in enumerate(unpack(arrays["clue_names"]))}
        self._table = arrays["clues"] * arrays["clues_scale"]
        self._senses = {id_: at for at, id_ in enumerate(unpack(arrays["sense_ids"]))}
        self._heads = {
            lemma: at + len(self._senses) for at, lemma in enumerate(unpack(arrays["prepositions"]))
        }
        self._calibration = arrays["calibration"].tolist()
        self._word = lru_cache(_CACHED)(self._word_part)
        self._forms = lru_cache(_CACHED)(self._forms_part)

    def _sum(self, clues: Iterable[str]) -> np.ndarray:
        return self._table[[self._rows.get(clue, 0) for clue in clues]].sum(axis=0)

    def _word_part(self, role: str, lexeme: Lexeme) -> np.ndarray:
        vector = self._words.vectors(self._words.row(lexeme.lemma))
        return self._sum(word_clues(role, lexeme)) + vector @ self._arrays[role]

    def _forms_part(self, agent: frozenset[str], passive: frozenset[str]) -> np.ndarray:
        return self._sum(form_clues("agent", agent) + form_clues("passive", passive))

    def estimate(self, cases: Sequence[Case]) -> list[list[Estimate]]:
        """Return an estimate for each candidate of each case."""
        if not cases:
            return []
        clues: list[str] = []
        starts, parts = [], []
        for case in cases:
            shared = phrase_clues(case)
            for candidate in case.candidates:
                starts.append(len(clues))
                clues += shared + candidate_clues(case, candidate) + label_clues(case, candidate)
                agent, passive = candidate.agent, candidate.passive
                parts += [
                    self._word("agent", agent.lexeme),
                    self._word("passive", passive.lexeme),
                    self._forms(agent.forms, passive.forms),
                ]
        row_of = self._rows.get
        hidden = np.add.reduceat(self._table[[row_of(clue, 0) for clue in clues]], starts)
        hidden += np.array(parts).reshape(len(starts), 3, -1).sum(axis=1)
        outputs = iter(np.maximum(hidden, 0) @ self._arrays["output"] + self._arrays["output_bias"])
        return [
            [
                self._estimate(case, candidate.parser_score, next(outputs))
                for candidate in case.candidates
            ]
            for case in cases
        ]

    def _estimate(self, case: Case, parser_score: float, output: np.ndarray) -> Estimate:
        column = self._heads.get(case.phrase.lemma)
        return Estimate(
            parser_vote(parser_score, len(case.syntax.words)),
            0.0 if column is None else output.item(column),
            output,
            self._senses,
        )

    def calibrated(self, probability: float) -> float:
        """Turn a sense's probability into the share of such answers that are right."""
        slope, intercept = self._calibration
        return 1 / (1 + math.exp(-slope * log_odds(probability) - intercept))


def log_odds(probability: float) -> float:
    """Return the log odds, kept finite."""
    kept = min(max(probability, 0.002), 0.998)
    return math.log(kept / (1 - kept))


@cache
def load_statistics() -> Statistics:
    """Return the shipped statistics."""
    return Statistics(read_arrays(DATA / "statistics.npz"), load_word_list())
