"""Chooses a head and a sense for one case, and keeps the scores that explain the choice."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from despre_kg.disambiguation.cases import Candidate, Case
from despre_kg.disambiguation.matching import Matcher, Support
from despre_kg.disambiguation.mending import margin
from despre_kg.disambiguation.statistics import Estimate
from despre_kg.disambiguation.strategies import RULED_OUT, Ranking, Strategy
from despre_kg.graph.frames import Frame

NEGLIGIBLE = 0.002  # a reading less likely than this is neither reported nor counted


class Option(NamedTuple):
    """One reading: a candidate head, a sense with its frames, and the reading's probability."""

    candidate: Candidate
    support: Support
    frame: Frame
    probability: float
    statistic: float


@dataclass(slots=True)
class Decision:
    """What was weighed for a case. `head_odds` has a probability for each candidate.

    `ruled` holds the readings where a rule matched. Otherwise a candidate's senses are weighed
    only when they are asked for, since most candidates never matter.
    """

    case: Case
    estimates: Sequence[Estimate]
    ranking: Ranking | None
    head_odds: list[float]
    ruled: list[Option] | None = None
    _weighed: dict[int, list[Option]] = field(default_factory=dict)

    @property
    def by_rule(self) -> bool:
        """Whether a rule settled the case."""
        return self.ruled is not None

    @property
    def best_head(self) -> int:
        """The likeliest head; the parser's, on a tie."""
        return self.case.candidates[self.head_odds.index(max(self.head_odds))].head

    def options(self, least: float = 0.0) -> list[Option]:
        """Return the readings whose head has at least some probability, likeliest first."""
        if self.ruled is not None:
            return self.ruled
        found = [self._at(at) for at, odds in enumerate(self.head_odds) if odds >= least]
        if len(found) == 1:
            return found[0]
        return sorted(chain.from_iterable(found), key=lambda option: -option.probability)

    def _at(self, at: int) -> list[Option]:
        if at not in self._weighed:
            candidate, share = self.case.candidates[at], self.head_odds[at]
            supports: Sequence[Support] = candidate.matches.supports
            if self.estimates:
                statistics = self.estimates[at].senses(supports)
            else:
                supports = [support for support in supports if not support.frames[0].is_default]
                statistics = [0.0] * len(supports)
            odds = _softmax([s.weight + x for s, x in zip(supports, statistics, strict=True)])
            self._weighed[at] = [
                Option(
                    candidate, supports[i], supports[i].frames[0], share * odds[i], statistics[i]
                )
                for i in sorted(range(len(odds)), key=odds.__getitem__, reverse=True)
            ]
        return self._weighed[at]

    def winner(self, head: int) -> Option | None:
        """Return the likeliest reading that has a given head."""
        if self.ruled is not None:
            return next((option for option in self.ruled if option.candidate.head == head), None)
        found = self._at([candidate.head for candidate in self.case.candidates].index(head))
        return found[0] if found else None

    def decided_by(self, winner: Option) -> str:
        """Say what settled a reading: `rule`, `default`, `frames` or `statistics`."""
        if winner.frame.is_rule:
            return "rule"
        if winner.frame.is_default:
            return "default"
        heaviest = winner.candidate.matches.supports[0].weight
        return "statistics" if self.estimates and winner.support.weight < heaviest else "frames"


def decide(
    case: Case, estimates: Sequence[Estimate], strategy: Strategy, matcher: Matcher
) -> Decision:
    """Weigh the heads of a case. `estimates` is empty if the strategy uses no statistics."""
    if matcher.has_rules and (ruled := _by_rule(case, estimates, matcher)):
        return ruled
    count = len(case.candidates)
    ranking = strategy.rank(case, estimates) if count > 1 else None
    if not ranking:
        return Decision(case, estimates, None, [1.0] + [0.0] * (count - 1))
    scores = [ranking.scores[0] + margin(case.syntax.parse), *ranking.scores[1:]]
    return Decision(case, estimates, ranking, _softmax(scores))


def _by_rule(case: Case, estimates: Sequence[Estimate], matcher: Matcher) -> Decision | None:
    """The most specific rule wins; among equals, the one at the head that the parser prefers."""
    ruled = sorted(
        ((candidate, rule) for candidate in case.candidates for rule in candidate.matches.rules),
        key=lambda pair: (
            -matcher.specificity(pair[1], pair[0].agent, pair[0].passive),
            -pair[0].parser_score,
            pair[1].iri,
        ),
    )
    if not ruled:
        return None
    options = [
        Option(candidate, Support(rule.sense, (rule,), 0.0), rule, float(at == 0), 0.0)
        for at, (candidate, rule) in enumerate(ruled)
    ]
    options += [
        Option(candidate, support, support.frames[0], 0.0, 0.0)
        for candidate in case.candidates
        for support in candidate.matches.supports[:1]
        if not support.frames[0].is_rule
    ]
    head_odds = [float(candidate is ruled[0][0]) for candidate in case.candidates]
    return Decision(case, estimates, None, head_odds, options)


def _softmax(scores: Sequence[float]) -> list[float]:
    if len(scores) < 2:
        return [1.0] * len(scores)
    top = max(scores)
    odds = [math.exp(score - top) if score - top > RULED_OUT else 0.0 for score in scores]
    total = sum(odds)
    return [odd / total for odd in odds]
