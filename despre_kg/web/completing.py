"""The terms with which the page completes a query."""

from collections.abc import Iterable

from despre_kg.graph.files import layered_store
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import QUERY_PREFIXES, field_iri
from despre_kg.web.views import Json

# Those that analyses use, or that a query may need, and that the ontology does not mention.
_OTHERS = {
    "nif": "Context Sentence Phrase Word isString anchorOf beginIndex endIndex referenceContext "
    "posTag nextWord",
    "xsd": "boolean date dateTime decimal double integer string",
}


def query_terms(knowledge: Knowledge, field_names: Iterable[str], language: str) -> Json:
    """Return the prefixes, and each term's IRI with a label, in `language` if it has one."""
    labels = {field_iri(name): name for name in field_names}
    labels |= {
        QUERY_PREFIXES[p] + name: "" for p, names in _OTHERS.items() for name in names.split()
    }
    for term, tag, label in rows(layered_store(knowledge.sources), "load-labels"):
        if not labels.get(term) or tag.startswith(language):
            labels[term] = label
    return {"prefixes": QUERY_PREFIXES, "terms": list(labels.items())}
