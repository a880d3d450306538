"""The shipped grammar, with the shipped tagger, frames and counts."""

import json

import pytest

import despre_kg
from despre_kg.grammar.trials import failed_trials
from tests.support import TEST_DATA


@pytest.fixture(scope="module")
def rules():
    return despre_kg.load(parser="rules", strategy="frames")


def test_every_rule_has_a_label_and_makes_the_arc_of_its_example(rules):
    parser = rules._parser
    assert all(rule.label and rule.examples for rule in parser.grammar.rules)
    failures = failed_trials(parser, rules._knowledge)
    assert [f"{rule.iri}: {example}: {outcome}" for rule, example, outcome in failures] == []


def test_the_papers_examples_come_out_as_in_the_papers(rules):
    def is_right(item):
        [found] = [p for p in rules(item["text"]).prepositions if p.start == item["start"]]
        return (
            found.sense in item["senses"]
            and found.head.start == item["head_start"]
            and found.replacement == item.get("replacement", found.replacement)
        )

    items = map(json.loads, (TEST_DATA / "paper.jsonl").read_text("utf-8").splitlines())
    assert [item["text"] for item in items if not is_right(item)] == []
