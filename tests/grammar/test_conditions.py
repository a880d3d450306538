"""The language that rules are written in."""

import pytest

from despre_kg.grammar.conditions import FARTHEST, fits, opens_with, read_context, read_pattern

CASA = frozenset({"NOUN", "casa", "Number=Sing", "has(case)", "case(de)", "punct(,)"})


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("NOUN Number=Sing", True),
        ("NOUN Number=Plur", False),
        ("PROPN|casa", True),
        ("!has(det|case)", False),
        ("!VERB|ADJ", True),
        ("case(a|de) punct(,|;)", True),
        ("case(a)|VERB", False),
    ],
)
def test_a_space_means_and_a_bar_or_and_an_exclamation_mark_none(text, holds):
    assert fits([read_pattern(text)], CASA) is holds


@pytest.mark.parametrize("text", ["", "NOUN | VERB", "case(de", "!", "NOUN,VERB", "NOUN*"])
def test_a_malformed_pattern_is_refused(text):
    with pytest.raises(ValueError):
        read_pattern(text)


@pytest.mark.parametrize(
    ("row", "holds"),
    [("VERB", True), ("ADV ADV VERB NOUN", True), ("ADV NOUN VERB", False), ("ADV", False)],
)
def test_a_star_in_a_context_takes_any_number_of_subtrees(row, holds):
    facts = [frozenset([tag]) for tag in row.split()]
    assert opens_with(read_context("ADV*, VERB"), facts) is holds


def test_a_context_looks_only_so_far():
    row = [frozenset(["ADV"])] * FARTHEST + [frozenset(["VERB"])]
    context = read_context("ADV*, VERB")
    assert (opens_with(context, row[1:]), opens_with(context, row)) == (True, False)
