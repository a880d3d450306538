"""Writes ontology.ttl in a fixed order, a term to a block, so that its diffs stay readable."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from despre_kg.graph.vocabulary import PREFIXES, short

WIDTH = 100
_SECTIONS = [
    "owl:Ontology",
    "owl:AnnotationProperty",
    "owl:ObjectProperty",
    "owl:DatatypeProperty",
    "owl:Class",
    "dk:Form",
    "dk:DeterminerForm",
    "dk:ContextForm",
    "dk:Function",
    "dk:Relation",
    "dk:Preposition",
    "dk:Sense",
    "dk:DefaultFrame",
    "dk:Frame",
    "dk:Condition",
    "dk:CompoundPreposition",
    "dk:FixedPhrase",
]
_PROPERTIES = (
    "a rdfs:label skos:notation rdfs:comment skos:definition rdfs:subClassOf "
    "dk:preposition dk:sense dk:relation dk:function dk:agent dk:agentLemma dk:agentForm "
    "dk:agentExcept dk:passive dk:passiveLemma dk:passiveForm dk:passiveExcept "
    "dk:pairedWith dk:gloss dk:replacement dk:replaceIf dk:replaceUnless "
    "dk:weight dk:headWeight skos:altLabel"
).split()
_BARE = {PREFIXES["xsd"] + name for name in ("integer", "boolean")}

Block = dict[str, set[str]]


def write_ontology(quads: Iterable[Quad], path: Path) -> None:
    """Write triples that have no blank nodes."""
    blocks: dict[str, Block] = defaultdict(lambda: defaultdict(set))
    for quad in quads:
        predicate = _term(quad.predicate).replace("rdf:type", "a")
        blocks[_term(quad.subject)][predicate].add(_term(quad.object))
    header = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())
    ordered = sorted(blocks, key=lambda subject: _rank(subject, blocks[subject]))
    path.write_text("\n".join([header, *(_block(s, blocks[s]) for s in ordered)]), encoding="utf-8")


def _term(term: object) -> str:
    if isinstance(term, NamedNode):
        known = term.value.startswith(tuple(PREFIXES.values()))
        return short(term.value) if known else str(term)
    if isinstance(term, BlankNode) or not isinstance(term, Literal):
        raise ValueError(f"ontology.ttl may hold only IRIs and literals, not {term}")
    if term.datatype.value == PREFIXES["xsd"] + "decimal":
        return term.value if "." in term.value else term.value + ".0"
    return term.value if term.datatype.value in _BARE else str(term)


def _rank(subject: str, block: Block) -> tuple[bool, int, list[str], str]:
    section = min((_SECTIONS.index(kind) for kind in block["a"] if kind in _SECTIONS), default=99)
    sense = min(block.get("dk:sense", [])) if "dk:Frame" in block["a"] else subject
    natural = [part.zfill(3) for part in re.split(r"(\d+)", sense)]
    return subject.startswith("wn:"), section, natural, subject


def _block(subject: str, block: Block) -> str:
    lines = []
    for predicate in sorted(block, key=lambda p: ([*_PROPERTIES, p].index(p), p)):
        values = sorted(block[predicate], key=lambda v: (v.endswith("@en"), v[:3] != "owl", v))
        wrapped = [f"{subject if predicate == 'a' else '   '} {predicate} {values[0]}"]
        for value in values[1:]:
            if len(wrapped[-1]) + len(value) + 4 > WIDTH:
                wrapped[-1] += ","
                wrapped.append(f"        {value}")
            else:
                wrapped[-1] += f", {value}"
        lines.append("\n".join(wrapped))
    return " ;\n".join(lines) + " .\n"
