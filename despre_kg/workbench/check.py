"""Runs every check on an ontology and its extensions."""

import logging
from collections.abc import Iterator

from pyoxigraph import Quad, Store

from despre_kg.common.resources import ONTOLOGY
from despre_kg.disambiguation.examples import failed_examples
from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.workbench.clashes import rule_findings
from despre_kg.workbench.findings import Finding
from despre_kg.workbench.grammar_findings import grammar_findings
from despre_kg.workbench.idle import idle_findings
from despre_kg.workbench.odd_words import word_findings
from despre_kg.workbench.strays import stray_findings
from despre_kg.workbench.structure import store_with_hypernyms, structural_findings

log = logging.getLogger(__name__)


def check(knowledge: Knowledge, reasoner: bool = False) -> list[Finding]:
    """Return the findings, errors first. Broken frames are dropped from `knowledge`."""
    ontology, store = knowledge.ontology, store_with_hypernyms(knowledge.sources)
    findings = slips(knowledge, store)
    broken = {finding.term for finding in findings if finding.is_error}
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


def slips(knowledge: Knowledge, store: Store | None = None) -> list[Finding]:
    """Return the findings that need no sentence to be read, and no rule to be tried."""
    ontology = knowledge.ontology
    store = store_with_hypernyms(knowledge.sources) if store is None else store
    findings = list(map(Finding.of, ontology.faults))
    reported = {(fault.term, fault.unknown) for fault in ontology.faults}
    findings += structural_findings(store, reported)
    # What else a broken term seems to do wrong would only follow from that.
    broken, own = {finding.term for finding in findings if finding.is_error}, _own_quads(knowledge)
    findings += (strays := [f for f in stray_findings(knowledge, own) if f.term not in broken])
    broken |= {finding.term for finding in strays if finding.kind == "stray-name"}
    others = *idle_findings(store, ontology), *word_findings(knowledge, own)
    return findings + [found for found in others if found.term not in broken]


def _own_quads(knowledge: Knowledge) -> list[Quad]:
    own = [source for source in knowledge.sources if source.path != ONTOLOGY]
    given = [source for source in knowledge.sources if source.path == ONTOLOGY]
    shipped = set((given[0] if given else read_source(ONTOLOGY)).quads) if own else set()
    return [quad for source in own for quad in source.quads if quad not in shipped]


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
