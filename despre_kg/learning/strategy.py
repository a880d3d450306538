"""Puts a method to work on sentences, as a strategy."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.estimates import Estimate
from despre_kg.disambiguation.choosing.strategies import (
    RULED_OUT,
    STRATEGIES,
    Combined,
    Ranking,
    Strategy,
)
from despre_kg.disambiguation.finding.syntax import NOMINAL
from despre_kg.errors import InputError
from despre_kg.learning.catalog import METHODS, check_training, load_method
from despre_kg.learning.methods.collins_brooks import CollinsBrooks
from despre_kg.learning.quadruples import Method, Quadruple, Site
from despre_kg.learning.supervised import shipped_training


def load_strategy(
    name: str,
    statistics: Path | None = None,
    train: Path | None = None,
    encoding: str | None = None,
) -> Strategy:
    """Return any strategy by its name. `encoding` is that of `train`."""
    if name in METHODS:
        return QuadrupleStrategy(load_method(name, statistics, train, encoding))
    if name not in STRATEGIES:
        names = ", ".join([*STRATEGIES, *METHODS])
        raise InputError(f"unknown strategy {name!r}; use one of {names}")
    check_training(name, train)
    if name == "combined":
        return Combined(lambda question: preferred_head(_tie_breaker(), question))
    return STRATEGIES[name]()


class QuadrupleStrategy:
    """Asks a method wherever the parser's head is one of a verb and a noun that follows it.

    Frames and statistics still choose the sense.
    """

    uses_statistics, moves_heads, heeds_parser = True, True, False

    def __init__(self, method: Method) -> None:
        self._method = method

    def rank(self, question: Question, estimates: Sequence[Estimate]) -> Ranking | None:
        if (posed := _as_quadruple(question)) is None:
            return None
        quadruple, heads = posed
        verdict = self._method.weigh(quadruple)
        chosen = heads[verdict.site] if verdict.site else question.candidates[0].head
        tie = "" if verdict.site else "; a tie, so left to the parser"
        reasons = {
            heads["verb"]: verdict.verb.reason + tie,
            heads["noun"]: verdict.noun.reason + tie,
        }
        others = "only the likeliest verb and noun are weighed"
        return Ranking(
            [0.0 if candidate.head == chosen else RULED_OUT for candidate in question.candidates],
            [reasons.get(candidate.head, others) for candidate in question.candidates],
        )


def preferred_head(method: Method, question: Question) -> int | None:
    """Return the head that a method chooses, or None where it is not asked or abstains."""
    if (posed := _as_quadruple(question)) is None:
        return None
    quadruple, heads = posed
    site = method.weigh(quadruple).site
    return heads[site] if site else None


@cache
def _tie_breaker() -> Method:
    """Made on first use: most short texts have no close call."""
    return CollinsBrooks(shipped_training()[0])


def _as_quadruple(question: Question) -> tuple[Quadruple, dict[Site, int]] | None:
    """Return a question as a quadruple, with the ids of its two heads, if it is one."""
    own, words = question.candidates[0].head, question.syntax.words
    verb, noun = _rivals(question)
    object_ = words[question.phrase.object]
    if not noun or own not in (verb, noun) or object_.upos not in NOMINAL:
        return None
    quadruple = Quadruple.in_sentence(words[verb], words[noun], question.phrase.lemma, object_)
    if quadruple is None:
        return None
    vote: Site = "verb" if own == verb else "noun"
    return quadruple._replace(parser_vote=vote), {"verb": verb, "noun": noun}


def _rivals(question: Question) -> tuple[int, int]:
    """Return the parser's likeliest verb on the left, and noun after that verb; 0 for none."""
    own, *others = question.candidates
    ranked = [own, *sorted(others, key=lambda candidate: -candidate.parser_score)]
    left = [question.syntax.words[c.head] for c in ranked if c.head < question.phrase.first]
    nouns = [word.id for word in left if word.upos in ("NOUN", "PROPN", "NUM")]
    for verb in (word.id for word in left if word.upos == "VERB"):
        if own.head == verb or own.head in nouns and verb < own.head:
            return verb, next((noun for noun in nouns if noun > verb), 0)
    return 0, 0
