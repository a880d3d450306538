"""The ways to choose a head. Each gives a score to every candidate of a question."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from despre_kg.common.thresholds import TOO_SHORT_TO_VOTE, VOTE
from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.disambiguation.choosing.estimates import Estimate
from despre_kg.parse import RuledWord
from despre_kg.parsing.trees import RULED_OUT

Voter = Callable[[Question], int | None]  # gives the head that it prefers, or abstains


class Ranking(NamedTuple):
    """Log odds for each candidate head, and for each a few words on where they come from.

    `voted` is the head whose score includes the vote that settles close calls.
    """

    scores: Sequence[float]
    reasons: Sequence[str] = ()
    voted: int | None = None


class Strategy(Protocol):
    """A way to choose heads.

    One that uses no statistics also reports no sense where only the default frame fits. One that
    moves no heads is offered the parser's head alone. One that heeds the parser's odds is not
    offered heads that the parser finds hopeless.
    """

    uses_statistics: bool
    moves_heads: bool
    heeds_parser: bool

    def rank(self, question: Question, estimates: Sequence[Estimate]) -> Ranking | None:
        """Score the candidates, or abstain with None, which leaves the parser's head."""


class Combined:
    """Adds up the parser's odds, the frames' head weights and the statistics.

    The `voter` is asked only where its vote could change the order of the two best heads.
    """

    uses_statistics = moves_heads = heeds_parser = True

    def __init__(self, voter: Voter | None = None) -> None:
        self._voter = voter

    def rank(self, question: Question, estimates: Sequence[Estimate]) -> Ranking:
        scores = [
            estimate.parser + candidate.matches.head_weight + estimate.head
            for candidate, estimate in zip(question.candidates, estimates, strict=True)
        ]
        second, best = sorted(scores)[-2:]
        is_asked = best - second < VOTE and len(question.syntax.parse.words) > TOO_SHORT_TO_VOTE
        voted = self._voter(question) if self._voter and is_asked else None
        if voted is not None:
            scores[[candidate.head for candidate in question.candidates].index(voted)] += VOTE
        return Ranking(scores, (), voted)


class ParserOnly:
    """Keeps the parser's tree; frames and statistics choose only the sense."""

    uses_statistics, moves_heads, heeds_parser = True, False, True

    def rank(self, question: Question, estimates: Sequence[Estimate]) -> None:
        return None


class FramesOnly:
    """DESPRE: a word to the left that a frame fits, with no statistics.

    The paper takes the nearest such word. Its 50 frames were narrow, while ours include wide ones
    that fit almost any noun, so here the frames' head weights come first and nearness breaks ties.
    """

    uses_statistics, moves_heads, heeds_parser = False, True, False

    def rank(self, question: Question, estimates: Sequence[Estimate]) -> Ranking | None:
        if isinstance(question.syntax.words[question.phrase.anchor], RuledWord):
            return None  # the rule parser has already attached it by its frames
        weights = {
            c.head: c.matches.head_weight
            for c in question.candidates
            if c.head < question.phrase.first and _has_frame(c)
        }
        if not weights:
            return None
        best = max(weights, key=lambda head: (weights[head], head))
        return Ranking(
            [0.0 if c.head == best else RULED_OUT for c in question.candidates],
            [
                f"its frames' head weights sum to {weights[c.head]:+.2f}"
                if c.head in weights
                else "no frame fits it, or it is not to the left"
                for c in question.candidates
            ],
        )


def _has_frame(candidate: Candidate) -> bool:
    return any(not support.frames[0].is_default for support in candidate.matches.supports)


STRATEGIES: dict[str, type[Strategy]] = {
    "combined": Combined,
    "frames": FramesOnly,
    "parser": ParserOnly,
}
