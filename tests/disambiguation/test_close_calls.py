"""Under `combined`, Collins and Brooks's method settles what the other evidence leaves open."""

import pytest

from despre_kg.disambiguation.choosing.estimates import Estimate
from despre_kg.disambiguation.choosing.strategies import Combined
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.strategy import load_strategy
from despre_kg.parsing.builtin import BuiltinParser

pytestmark = pytest.mark.usefixtures("fixed_trees")

SHORT = "El gobierno firmó un acuerdo sobre la pesca."
LONG = SHORT[:-1] + ", aunque los pescadores no lo querían ni lo habían pedido."


@pytest.fixture(scope="module")
def best():
    """Gives the head of *sobre la pesca* when all other evidence puts the verb ahead by `lead`."""
    parser, disambiguator = BuiltinParser(), Disambiguator(Knowledge(), load_strategy("frames"))

    def find(text, lead, strategy):
        syntax, [question] = disambiguator.questions(next(parser.parse(text)))
        heads = [syntax.words[candidate.head].text for candidate in question.candidates]
        totals = [{"firmó": lead, "acuerdo": 0.0}.get(head, -9.0) for head in heads]
        estimates = [
            Estimate(total - candidate.matches.head_weight, 0.0)
            for total, candidate in zip(totals, question.candidates, strict=True)
        ]
        scores = strategy.rank(question, estimates).scores
        return heads[scores.index(max(scores))]

    return find


def test_the_vote_turns_a_close_call(best):
    assert best(LONG, 0.2, Combined()) == "firmó"
    assert best(LONG, 0.2, load_strategy("combined")) == "acuerdo"


@pytest.mark.parametrize(("text", "lead"), [(LONG, 1.0), (SHORT, 0.2)], ids=["clear", "short"])
def test_the_vote_leaves_a_clear_case_or_a_short_sentence_alone(best, text, lead):
    assert best(text, lead, load_strategy("combined")) == "firmó"


def test_the_explanation_shows_the_vote(monkeypatch):
    monkeypatch.setattr(
        "despre_kg.disambiguation.choosing.strategies.VOTE", 99.0
    )  # so any call is close
    monkeypatch.setattr("despre_kg.disambiguation.reporting.explanation.VOTE", 99.0)
    monkeypatch.setattr(Combined, "heeds_parser", False)
    disambiguator = Disambiguator(Knowledge(), load_strategy("combined"))
    [found] = disambiguator.analyze(next(BuiltinParser().parse(LONG))).prepositions
    [line] = [line for line in found.explain().splitlines() if "collins-brooks +99.00" in line]
    assert line.split()[0] == "acuerdo"
