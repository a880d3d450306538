"""Checks the rule parser's grammar."""

from collections.abc import Iterator

from despre_kg.common.resources import ONTOLOGY
from despre_kg.grammar.layering import grammar_and_faults
from despre_kg.grammar.rule_parser import RuleParser
from despre_kg.grammar.rules import Rule
from despre_kg.grammar.trials import failed_trials
from despre_kg.graph.grammar_layer import grammar_edits
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import GR
from despre_kg.learning.storage import shipped_counts
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.workbench.findings import Finding


def grammar_findings(knowledge: Knowledge) -> Iterator[Finding]:
    """Yield the faults, or else the failed examples. Users who edit only frames are spared both."""
    is_shipped = [source.path for source in knowledge.sources] == [ONTOLOGY]
    if not is_shipped and not grammar_edits(knowledge.sources):
        return
    grammar, faults = grammar_and_faults(knowledge)
    if faults:
        yield from map(Finding.of, faults)
        return
    tagger = BuiltinParser(spellings=knowledge.ontology.spellings)
    parser = RuleParser(tagger, knowledge, shipped_counts())
    for rule, example, outcome in failed_trials(parser, knowledge):
        kind = "failed-example" if rule.iri.startswith(GR) else "failed-rule-example"
        message = f'fails its example "{example}": {outcome}'
        yield Finding(kind, rule.iri, f"{message}; see `despre-kg explain --parser rules`")
    yield from _untried(grammar.rules)


def _untried(rules: list[Rule]) -> Iterator[Finding]:
    for rule in rules:
        if not rule.examples:
            advice = 'add a skos:example such as "Leí [el] *libro."'
            yield Finding(
                "untried-rule", rule.iri, f"has no example to show that it runs; {advice}"
            )
