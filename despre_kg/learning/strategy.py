"""Puts a method to work on sentences, as a strategy."""

from collections.abc import Sequence
from pathlib import Path

from despre_kg.disambiguation.cases import Case
from despre_kg.disambiguation.statistics import Estimate
from despre_kg.disambiguation.strategies import RULED_OUT, STRATEGIES, Ranking, Strategy
from despre_kg.disambiguation.syntax import NOMINAL
from despre_kg.errors import InputError
from despre_kg.learning.catalog import METHODS, check_training, load_method
from despre_kg.learning.quadruples import Method, Quadruple, Site


def load_strategy(name: str, statistics: Path | None = None, train: Path | None = None) -> Strategy:
    """Return any strategy by its name."""
    if name in METHODS:
        return QuadrupleStrategy(load_method(name, statistics, train))
    if name not in STRATEGIES:
        names = ", ".join([*STRATEGIES, *METHODS])
        raise InputError(f"unknown strategy {name!r}; use one of {names}")
    check_training(name, train)
    return STRATEGIES[name]()


class QuadrupleStrategy:
    """Asks a method wherever the parser's head is one of a verb and a noun that follows it.

    Frames and statistics still choose the sense.
    """

    uses_statistics, moves_heads, heeds_parser = True, True, False

    def __init__(self, method: Method) -> None:
        self._method = method

    def rank(self, case: Case, estimates: Sequence[Estimate]) -> Ranking | None:
        heads, words = [candidate.head for candidate in case.candidates], case.syntax.words
        verb, noun = _rivals(case)
        object_ = words[case.phrase.object]
        if not noun or heads[0] not in (verb, noun) or object_.upos not in NOMINAL:
            return None
        vote: Site = "verb" if heads[0] == verb else "noun"
        quadruple = Quadruple.in_sentence(words[verb], words[noun], case.phrase.lemma, object_)
        if quadruple is None:
            return None
        verdict = self._method.weigh(quadruple._replace(parser_vote=vote))
        chosen = verb if (verdict.site or vote) == "verb" else noun
        tie = "" if verdict.site else "; a tie, so left to the parser"
        reasons = {verb: verdict.verb.reason + tie, noun: verdict.noun.reason + tie}
        return Ranking(
            [0.0 if head == chosen else RULED_OUT for head in heads],
            [reasons.get(head, "only the likeliest verb and noun are weighed") for head in heads],
        )


def _rivals(case: Case) -> tuple[int, int]:
    """Return the parser's likeliest verb on the left, and noun after that verb; 0 for none."""
    own, *others = case.candidates
    ranked = [own, *sorted(others, key=lambda candidate: -candidate.parser_score)]
    left = [case.syntax.words[c.head] for c in ranked if c.head < case.phrase.first]
    nouns = [word.id for word in left if word.upos in ("NOUN", "PROPN", "NUM")]
    for verb in (word.id for word in left if word.upos == "VERB"):
        if own.head == verb or own.head in nouns and verb < own.head:
            return verb, next((noun for noun in nouns if noun > verb), 0)
    return 0, 0
