"""Lays the user's files over the shipped grammar, and refuses a broken result."""

import logging

from pyoxigraph import NamedNode

from despre_kg.common.resources import GRAMMAR
from despre_kg.errors import OntologyError
from despre_kg.grammar.definitions import read_grammar
from despre_kg.grammar.rules import Grammar
from despre_kg.graph.faults import Fault
from despre_kg.graph.files import layered_store, place_of
from despre_kg.graph.grammar_layer import mentions_grammar, with_grammar
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.vocabulary import GR, short

log = logging.getLogger(__name__)

_CLASS_PROPERTIES = {NamedNode(GR + name) for name in ("class", "headClass", "dependentClass")}


def load_grammar(knowledge: Knowledge) -> Grammar:
    """Return the grammar. Raise OntologyError, with the place, at its first fault."""
    grammar, faults = grammar_and_faults(knowledge)
    if faults:
        place = place_of(faults[0].term, with_grammar(knowledge.sources))
        raise OntologyError(f"{place}: {short(faults[0].term)} {faults[0].message}")
    if lacking := sorted(short(c) for c in grammar.classes if not _is_class(c, knowledge)):
        log.warning("the ontology lacks classes that the grammar asks for: %s", ", ".join(lacking))
    return grammar


def grammar_and_faults(knowledge: Knowledge) -> tuple[Grammar, list[Fault]]:
    """A class that only the shipped grammar names may be missing: a copy may have dropped it."""
    sources = list(filter(mentions_grammar, with_grammar(knowledge.sources)))
    grammar, faults = read_grammar(layered_store(sources))
    for quad in (quad for source in sources if source.path != GRAMMAR for quad in source.quads):
        term, class_ = (getattr(node, "value", "") for node in (quad.subject, quad.object))
        if quad.predicate in _CLASS_PROPERTIES and not _is_class(class_, knowledge):
            cause = f"names the unknown class {short(class_)}"
            faults.append(Fault("unknown-class", term, cause, class_, knowledge.ontology.parents))
    return grammar, faults


def _is_class(iri: str, knowledge: Knowledge) -> bool:
    return iri in knowledge.ontology.parents or iri in load_lexicon()
