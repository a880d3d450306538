"""What the statistics say of each candidate: the parser's odds, and the clue network's."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from despre_kg.common.thresholds import LARGE_MIX, SENSE_DAMPING, SHORT_SENTENCE, SMALL_MIX, Mix
from despre_kg.disambiguation.candidates.matching import Support
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.clue_network import load_clue_network
from despre_kg.parse import Parse


@dataclass(slots=True)
class Estimate:
    """Log odds for one candidate: of its head, from the parser and from its clues, and by sense."""

    parser: float
    head: float
    _clues: np.ndarray = field(default_factory=lambda: np.zeros(2))
    _columns: Mapping[str, int] = field(default_factory=dict)
    _odds: Mapping[str, float] = field(default_factory=dict)
    _mix: Mix = SMALL_MIX

    def senses(self, supports: Iterable[Support]) -> list[float]:
        """Return the log odds of some senses. One that a user added has no statistics: 0.

        The parser's are damped, so that a frame's weight can always outweigh them.
        """
        output, columns, odds = self._clues.item, self._columns, self._odds
        clues, own = self._mix.sense_clues, self._mix.senses * SENSE_DAMPING
        return [
            clues * output(columns.get(id_ := support.sense.id, 0))
            - own * math.log1p(-odds.get(id_, 0.0) / SENSE_DAMPING)
            for support in supports
        ]


def estimates_of(questions: Sequence[Question]) -> Iterator[list[Estimate]]:
    """Yield an estimate for each candidate of each question."""
    found = load_clue_network().odds(questions)
    for question, (rows, columns) in zip(questions, found, strict=True):
        parse, candidates = question.syntax.parse, question.candidates
        mix, odds = _mix_of(parse), parse.sense_odds.get(question.phrase.first, {})
        trust = _trust(mix, len(parse.words))
        yield [
            Estimate(
                -trust * math.log1p(-c.parser_score if c.parser_score < 0 else 0.0),
                mix.head_clues * row.item(1),
                row,
                columns,
                odds,
                mix,
            )
            for c, row in zip(candidates, rows, strict=True)
        ]


def _mix_of(parse: Parse) -> Mix:
    return LARGE_MIX if parse.is_large else SMALL_MIX


def _trust(mix: Mix, words: int) -> float:
    """A parser is surer than it should be, most of all in short everyday sentences."""
    shortness = SHORT_SENTENCE / words if words > SHORT_SENTENCE else 1.0
    return mix.trust - (mix.trust - mix.trust_when_short) * shortness**2


def calibrated(probability: float, parse: Parse) -> float:
    """Turn a sense's probability into the share of such answers that are right."""
    mix = _mix_of(parse)
    return 1 / (1 + math.exp(-mix.slope * log_odds(probability) - mix.intercept))


def log_odds(probability: float) -> float:
    """Return the log odds, kept finite."""
    kept = 0.002 if probability < 0.002 else 0.998 if probability > 0.998 else probability
    return math.log(kept / (1 - kept))
