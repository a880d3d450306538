"""The ways to choose a head. Each gives a score to every candidate of a case."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from despre_kg.disambiguation.cases import Candidate, Case
from despre_kg.disambiguation.statistics import Estimate

RULED_OUT = -50.0


class Ranking(NamedTuple):
    """Log odds for each candidate head, and for each a few words on where they come from."""

    scores: Sequence[float]
    reasons: Sequence[str] = ()


class Strategy(Protocol):
    """A way to choose heads.

    One that uses no statistics also reports no sense where only the default frame fits. One that
    moves no heads is offered the parser's head alone.
    """

    uses_statistics: bool
    moves_heads: bool

    def rank(self, case: Case, estimates: Sequence[Estimate]) -> Ranking | None:
        """Score the candidates, or abstain with None, which leaves the parser's head."""


class Combined:
    """Adds up the parser's odds, the frames' head weights and the statistics."""

    uses_statistics = moves_heads = True

    def rank(self, case: Case, estimates: Sequence[Estimate]) -> Ranking:
        return Ranking(
            [
                estimate.parser + candidate.matches.head_weight + estimate.head
                for candidate, estimate in zip(case.candidates, estimates, strict=True)
            ]
        )


class ParserOnly:
    """Keeps the parser's tree; frames and statistics choose only the sense."""

    uses_statistics, moves_heads = True, False

    def rank(self, case: Case, estimates: Sequence[Estimate]) -> None:
        return None


class FramesOnly:
    """DESPRE as published: the nearest word to the left that a frame fits.

    A word is passed over if its frames, taken together, speak against attaching to it. Many wide
    frames exist only to name a sense once the head is known.
    """

    uses_statistics, moves_heads = False, True

    def rank(self, case: Case, estimates: Sequence[Estimate]) -> Ranking | None:
        fitting = [c.head for c in case.candidates if _draws(c) and c.head < case.phrase.first]
        if not fitting:
            return None
        nearest = max(fitting)
        return Ranking(
            [0.0 if c.head == nearest else RULED_OUT for c in case.candidates],
            [
                "the nearest word that a frame fits"
                if c.head == nearest
                else "a nearer word fits a frame"
                if c.head in fitting
                else "no frame draws the phrase to it"
                for c in case.candidates
            ],
        )


def _draws(candidate: Candidate) -> bool:
    return candidate.matches.head_weight > 0


STRATEGIES: dict[str, type[Strategy]] = {
    "combined": Combined,
    "frames": FramesOnly,
    "parser": ParserOnly,
}
