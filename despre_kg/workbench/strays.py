"""Finds the statements that are not read because of a slip in a name, a namespace or a language."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pyoxigraph import Literal, NamedNode, Quad

from despre_kg.graph.faults import did_you_mean
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.vocabulary import DK, GR, PREFIXES, local_name, short
from despre_kg.workbench.findings import Finding

LABELS = ("rdfs:label", "skos:altLabel", "skos:prefLabel")


def _loosely(namespace: str) -> str:
    return re.sub(r"^https?://(www\.)?|[#/]$", "", namespace.lower()).replace("_", "-")


_MEANT = {_loosely(iri): (prefix, iri) for prefix, iri in (*PREFIXES.items(), ("gr", GR))}


def stray_findings(knowledge: Knowledge, own: Sequence[Quad]) -> Iterator[Finding]:
    """Yield the slips in the statements that the shipped ontology does not have."""
    misspelt = set()
    for finding in _namespaces(own):
        misspelt.add(finding.term)
        yield finding
    yield from (found for found in _labels(knowledge, own) if found.term not in misspelt)


def _namespaces(own: Sequence[Quad]) -> Iterator[Finding]:
    for quad in own:
        for term in (quad.subject, quad.predicate, quad.object):
            iri = term.value if isinstance(term, NamedNode) else ""
            used = iri.removesuffix(local_name(iri))
            prefix, meant = _MEANT.get(_loosely(used), ("", used))
            if used != meant and not short(quad.predicate.value).startswith("owl:version"):
                message = f"has a name in <{used}>, which is not read; {prefix}: is <{meant}>"
                yield Finding("stray-name", getattr(quad.subject, "value", ""), message)


def _labels(knowledge: Knowledge, own: Sequence[Quad]) -> Iterator[Finding]:
    ontology, labels = knowledge.ontology, defaultdict[str, list[Literal]](list)
    added = defaultdict[str, list[Literal]](list)
    layered = {quad for source in knowledge.sources[1:] for quad in source.quads}
    for quad in own:
        if short(quad.predicate.value) in LABELS and isinstance(quad.object, Literal):
            labels[term := getattr(quad.subject, "value", "")].append(quad.object)
            added[term] += [quad.object] * (quad in layered)
    described = {
        getattr(quad.subject, "value", "")
        for source in (knowledge.sources if labels else ())
        for quad in source.quads
        if getattr(quad.subject, "value", "") in labels
        and short(quad.predicate.value) not in LABELS
        and short(getattr(quad.object, "value", "")) != "owl:Class"
    }
    for term, texts in labels.items():
        word, is_class = texts[0].value, term in ontology.parents
        if not (is_class or term in described or term in load_lexicon() or term.startswith(GR)):
            mend = did_you_mean(term, ontology.parents) or "; put it below one, such as dk:Food"
            yield Finding("stray-name", term, f"has the label “{word}”, but is no class{mend}")
        elif (
            term.startswith(DK) and is_class and added[term] and all(map(_is_foreign, added[term]))
        ):
            cause = f"has the label {added[term][0]}, which is not read as a word"
            yield Finding("odd-label", term, f"{cause}; write @es")


def _is_foreign(text: Literal) -> bool:
    return not (text.language or "es").lower().startswith("es") and text.value.islower()
