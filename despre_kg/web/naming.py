"""The ontology's Spanish names for its terms, and pictures that are labelled with them."""

from collections import defaultdict
from dataclasses import replace
from weakref import WeakKeyDictionary

from despre_kg.document import Sentence
from despre_kg.drawing.svg import sentence_svg
from despre_kg.graph.files import layered_store
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.sparql import rows

Names = dict[str, dict[str, str]]

_SPANISH: WeakKeyDictionary[Knowledge, Names] = WeakKeyDictionary()


def names_in(language: str, knowledge: Knowledge) -> Names:
    """Return, by kind, a name for each code and each IRI of a sense or class; in English, none."""
    if language != "es":
        return {}
    if knowledge not in _SPANISH:
        names: Names = defaultdict(dict)
        for kind, term, code, label in rows(layered_store(knowledge.sources), "load-spanish-names"):
            names[kind][term if kind in ("sense", "class") else code] = label
        _SPANISH[knowledge] = dict(names)
    return _SPANISH[knowledge]


def picture(sentence: Sentence, width: int, names: Names) -> str:
    """Return a sentence's SVG; with names, in Spanish."""
    if not names:
        return sentence_svg(sentence, width)
    relations = names.get("relation", {})
    prepositions = tuple(
        replace(found, relation=relations.get(found.relation or "", found.relation))
        for found in sentence.prepositions
    )
    return sentence_svg(replace(sentence, prepositions=prepositions), width, "según el analizador")
