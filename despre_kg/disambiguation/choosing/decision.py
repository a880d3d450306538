"""Chooses a head and a sense for one question, and keeps the scores that explain the choice."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp
from operator import attrgetter

from despre_kg.disambiguation.candidates.matching import Matcher, Support
from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.disambiguation.choosing.estimates import Estimate
from despre_kg.disambiguation.choosing.mending import margin
from despre_kg.disambiguation.choosing.strategies import Ranking, Strategy
from despre_kg.graph.frames import Frame
from despre_kg.parsing.trees import RULED_OUT

NEGLIGIBLE = 0.002  # a reading less likely than this is neither reported nor counted
_probability = attrgetter("probability")


@dataclass(slots=True)
class Option:
    """One reading: a candidate head, a sense with its frames, and the reading's probability."""

    candidate: Candidate
    support: Support
    frame: Frame
    probability: float
    statistic: float

    def is_like(self, other: "Option") -> bool:
        """Whether another option is the same reading."""
        return self.candidate is other.candidate and self.support is other.support

    def scaled(self, factor: float) -> "Option":
        """Return the same reading with its probability multiplied."""
        probability = self.probability * factor
        return Option(self.candidate, self.support, self.frame, probability, self.statistic)


@dataclass(slots=True)
class Decision:
    """What was weighed for a question. `head_odds` has a probability for each candidate.

    `likely` holds the readings that are not negligible, likeliest first. Where a rule matched
    (`by_rule`), it holds them all.
    """

    question: Question
    estimates: Sequence[Estimate]
    ranking: Ranking | None
    head_odds: list[float]
    likely: list[Option]
    by_rule: bool = False

    @property
    def best_head(self) -> int:
        """The likeliest head; the parser's, on a tie."""
        return self.question.candidates[self.head_odds.index(max(self.head_odds))].head

    def odds_of(self, option: Option) -> float:
        """Return the probability of a reading's head."""
        return self.head_odds[self.question.candidates.index(option.candidate)]

    def options(self) -> list[Option]:
        """Return all the readings, likeliest first."""
        return (
            self.likely if self.by_rule else _options(self.question, self.estimates, self.head_odds)
        )

    def winner(self, head: int) -> Option | None:
        """Return the likeliest reading that has a given head."""
        for option in self.likely:
            if option.candidate.head == head:
                return option
        if self.by_rule:
            return None
        certain = [float(candidate.head == head) for candidate in self.question.candidates]
        found = _options(self.question, self.estimates, certain, NEGLIGIBLE)
        share = self.head_odds[certain.index(1.0)]
        return found[0].scaled(share) if found else None

    def decided_by(self, winner: Option) -> str:
        """Say what settled a reading: `rule`, `default`, `frames` or `statistics`."""
        if winner.frame.is_rule:
            return "rule"
        if winner.frame.is_default:
            return "default"
        heaviest = winner.candidate.matches.supports[0].weight
        return "statistics" if self.estimates and winner.support.weight < heaviest else "frames"


def decide(
    question: Question, estimates: Sequence[Estimate], strategy: Strategy, matcher: Matcher
) -> Decision:
    """Weigh the heads of a question. `estimates` is empty if the strategy uses no statistics."""
    if matcher.has_rules and (ruled := _by_rule(question, estimates, matcher)):
        return ruled
    count = len(question.candidates)
    ranking = strategy.rank(question, estimates) if count > 1 else None
    if ranking:
        odds = _softmax([ranking.scores[0] + margin(question.syntax.parse), *ranking.scores[1:]])
    else:
        odds = [1.0] + [0.0] * (count - 1)
    if question.term:  # what the parser gave to a word inside a term goes to the term's head
        odds[:2] = 0.0, odds[0] + odds[1]
    return Decision(
        question, estimates, ranking, odds, _options(question, estimates, odds, NEGLIGIBLE)
    )


def _options(
    question: Question, estimates: Sequence[Estimate], head_odds: list[float], least: float = 0.0
) -> list[Option]:
    """Return the readings that have at least some probability, likeliest first."""
    options = []
    for at, share in enumerate(head_odds):
        if share < least:
            continue
        candidate = question.candidates[at]
        supports: Sequence[Support] = candidate.matches.supports
        if estimates:
            statistics = estimates[at].senses(supports)
        else:
            supports = [support for support in supports if not support.frames[0].is_default]
            statistics = [0.0] * len(supports)
        scores = [support.weight + statistics[i] for i, support in enumerate(supports)]
        odds = _relative(scores)
        total = sum(odds)
        for i, odd in enumerate(odds):
            if (probability := share * (odd / total)) >= least:
                support = supports[i]
                options.append(
                    Option(candidate, support, support.frames[0], probability, statistics[i])
                )
    options.sort(key=_probability, reverse=True)
    return options


def _by_rule(
    question: Question, estimates: Sequence[Estimate], matcher: Matcher
) -> Decision | None:
    """The most specific rule wins; among equals, the one at the head that the parser prefers."""
    ruled = sorted(
        (
            (candidate, rule)
            for candidate in question.candidates
            for rule in candidate.matches.rules
        ),
        key=lambda pair: (
            -matcher.specificity(pair[1], pair[0].agent, pair[0].passive, pair[0].arguments),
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
        for candidate in question.candidates
        for support in candidate.matches.supports[:1]
        if not support.frames[0].is_rule
    ]
    head_odds = [float(candidate is ruled[0][0]) for candidate in question.candidates]
    return Decision(question, estimates, None, head_odds, options, by_rule=True)


def _softmax(scores: Sequence[float]) -> list[float]:
    odds = _relative(scores)
    total = sum(odds)
    return [odd / total for odd in odds]


def _relative(scores: Sequence[float]) -> list[float]:
    """Turn log odds into odds against the likeliest."""
    if len(scores) < 2:
        return [1.0] * len(scores)
    top = max(scores)
    return [exp(gap) if (gap := score - top) > RULED_OUT else 0.0 for score in scores]
