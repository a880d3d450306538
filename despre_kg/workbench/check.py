"""Runs every check on an ontology and its extensions."""

import logging
from collections.abc import Iterator

from despre_kg.disambiguation.examples import failed_examples
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.workbench.clashes import rule_findings
from despre_kg.workbench.findings import Finding
from despre_kg.workbench.grammar_findings import grammar_findings
from despre_kg.workbench.idle import idle_findings
from despre_kg.workbench.odd_words import word_findings
from despre_kg.workbench.structure import store_with_hypernyms, structural_findings

log = logging.getLogger(__name__)


def check(knowledge: Knowledge, reasoner: bool = False) -> list[Finding]:
    """Return the findings, errors first. Broken frames are dropped from `knowledge`."""
    ontology, store = knowledge.ontology, store_with_hypernyms(knowledge.sources)
    findings = list(map(Finding.of, ontology.faults))
    reported = {(fault.term, fault.unknown) for fault in ontology.faults}
    findings += structural_findings(store, reported)
    # What else a broken frame seems to do wrong would only follow from that.
    broken = {finding.term for finding in findings if finding.is_error}
    idle = idle_findings(store, ontology)
    findings += [found for found in (*idle, *word_findings(knowledge)) if found.term not in broken]
    unusable = {sense for iri, sense in ontology.senses.items() if iri in broken}
    ontology.frames = [f for f in ontology.frames if not (f.iri in broken or f.sense in unusable)]
    ontology.expressions = [e for e in ontology.expressions if e.iri not in broken]
    findings += [*rule_findings(knowledge), *_example_findings(knowledge)]
    findings += grammar_findings(knowledge)
    if reasoner and any(finding.kind == "subclass-cycle" for finding in findings):
        log.warning("the reasoner cannot run until the subclass cycle is mended")
    elif reasoner:
        from despre_kg.workbench.reasoner import logical_findings  # owlready2 is slow to import

        findings += logical_findings(store)
    return sorted(set(findings), key=lambda finding: (finding.code, finding))


def _example_findings(knowledge: Knowledge) -> Iterator[Finding]:
    ontology = knowledge.ontology
    if not any(f.examples for f in ontology.frames) and not ontology.expressions:
        return
    rules = {frame.iri for frame in ontology.frames if frame.is_rule}
    parser = BuiltinParser(spellings=ontology.spellings)
    for frame, example in failed_examples(knowledge, parser):
        yield Finding(
            "failed-rule-example" if frame in rules else "failed-example",
            frame,
            f'does not match its example "{example}"; see what the words reach with '
            "`despre-kg explain`, then widen a slot or add the word to its class",
        )
