"""Chooses a head and a sense for one case, and keeps the scores that explain the choice."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from despre_kg.disambiguation.cases import Candidate, Case
from despre_kg.disambiguation.matching import Matcher, Support
from despre_kg.disambiguation.mending import margin
from despre_kg.disambiguation.statistics import Estimate
from despre_kg.disambiguation.strategies import RULED_OUT, Ranking, Strategy
from despre_kg.graph.frames import Frame


class Option(NamedTuple):
    """One reading: a candidate head, a sense with its frames, and the reading's probability."""

    candidate: Candidate
    support: Support
    frame: Frame
    probability: float
    statistic: float


@dataclass(slots=True)
class Decision:
    """What was weighed for a case. `head_odds` has a probability for each candidate."""

    case: Case
    estimates: Sequence[Estimate]
    ranking: Ranking | None
    head_odds: list[float]
    options: list[Option]
    by_rule: bool = False

    @property
    def best_head(self) -> int:
        """The likeliest head; the parser's, on a tie."""
        return self.case.candidates[self.head_odds.index(max(self.head_odds))].head

    def winner(self, head: int) -> Option | None:
        """Return the likeliest reading that has a given head."""
        return next((option for option in self.options if option.candidate.head == head), None)

    def decided_by(self, winner: Option) -> str:
        """Say what settled a reading: `rule`, `default`, `frames` or `statistics`."""
        if self.by_rule:
            return "rule"
        if winner.frame.is_default:
            return "default"
        heaviest = max(o.support.weight for o in self.options if o.candidate is winner.candidate)
        return "frames" if winner.support.weight == heaviest else "statistics"


def decide(
    case: Case, estimates: Sequence[Estimate], strategy: Strategy, matcher: Matcher
) -> Decision:
    """Weigh every reading of a case. `estimates` is empty if the strategy uses no statistics."""
    if matcher.has_rules and (ruled := _by_rule(case, estimates, matcher)):
        return ruled
    count = len(case.candidates)
    ranking = strategy.rank(case, estimates) if count > 1 else None
    head_odds = [1.0] + [0.0] * (count - 1)
    if ranking:
        head_odds = _softmax([ranking.scores[0] + margin(case.syntax.parse), *ranking.scores[1:]])
    options = []
    for at, candidate in enumerate(case.candidates):
        supports: Sequence[Support] = candidate.matches.supports
        if estimates:
            statistics = [estimates[at].sense(support.sense) for support in supports]
        else:
            supports = [support for support in supports if not support.frames[0].is_default]
            statistics = [0.0] * len(supports)
        odds = _softmax(
            [s.weight + statistic for s, statistic in zip(supports, statistics, strict=True)]
        )
        options += [
            Option(candidate, support, support.frames[0], head_odds[at] * odd, statistic)
            for support, odd, statistic in zip(supports, odds, statistics, strict=True)
        ]
    options.sort(key=lambda o: (-o.probability, -o.support.weight - o.statistic))
    return Decision(case, estimates, ranking, head_odds, options)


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
    return Decision(case, estimates, None, head_odds, options, by_rule=True)


def _softmax(scores: Sequence[float]) -> list[float]:
    top = max(scores, default=0.0)
    odds = [math.exp(score - top) if score - top > RULED_OUT else 0.0 for score in scores]
    total = sum(odds)
    return [odd / total for odd in odds]
