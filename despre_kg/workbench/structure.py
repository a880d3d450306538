"""Runs queries/checks/. Each file is named for a kind of finding, and must return nothing."""

from collections.abc import Container, Iterator, Sequence

from pyoxigraph import NamedNode, Quad, Store

from despre_kg.common.resources import QUERIES
from despre_kg.graph.faults import did_you_mean
from despre_kg.graph.files import Source, layered_store
from despre_kg.graph.frame_reader import CONDITION_PROPERTIES, FRAME_PROPERTIES
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import DK, PREFIXES, short
from despre_kg.workbench.findings import Finding

_TYPE, _CLASS = NamedNode(PREFIXES["rdf"] + "type"), NamedNode(PREFIXES["owl"] + "Class")
# These are known even with a copy of an earlier ontology, which does not declare them all.
_READ = FRAME_PROPERTIES.union(
    CONDITION_PROPERTIES, (DK + name for name in ("formWord", "inflectedForm", "abbreviation"))
)
_SUBCLASS = NamedNode(PREFIXES["rdfs"] + "subClassOf")


def store_with_hypernyms(sources: Sequence[Source]) -> Store:
    """Return the layers, with the lexicon's chains above every synset that they name."""
    store, lexicon = layered_store(sources), load_lexicon()
    named = {getattr(term, "value", "") for quad in store for term in (quad.subject, quad.object)}
    pending = [iri for iri in named if iri in lexicon]
    while pending:
        synset = pending.pop()
        store.add(Quad(NamedNode(synset), _TYPE, _CLASS))
        for hypernym in lexicon.hypernyms(synset):
            store.add(Quad(NamedNode(synset), _SUBCLASS, NamedNode(hypernym)))
            if hypernym not in named:
                named.add(hypernym)
                pending.append(hypernym)
    return store


def structural_findings(store: Store, reported: Container[tuple[str, str]]) -> Iterator[Finding]:
    """Yield what the queries find, but for the (term, unknown name) pairs already reported."""
    for path in sorted((QUERIES / "checks").glob("*.rq")):
        for term, message, *values in rows(store, f"checks/{path.stem}"):
            yield Finding(path.stem, term, message.format(*map(_shown, values)))
    known = _standard_properties() | _READ
    used = [(iri, bool(defined)) for iri, defined in rows(store, "load-properties")]
    known.update(iri for iri, defined in used if defined and iri.startswith(DK))
    closed = tuple(PREFIXES[prefix] for prefix in ("dk", "owl", "rdfs", "skos"))
    for iri in (iri for iri, _ in used if iri.startswith(closed) and iri not in known):
        hint = did_you_mean(iri, known) or "; correct the name, or use a namespace of your own"
        for quad in store.quads_for_pattern(None, NamedNode(iri), None):
            term = getattr(quad.subject, "value", "")
            if (term, iri) not in reported:
                message = f"has the unknown property {short(iri)}{hint}"
                yield Finding("unknown-property", term, message)


def _shown(value: str) -> str:
    return short(value) if "://" in value else value


def _standard_properties() -> set[str]:
    from rdflib.namespace import OWL, RDFS, SKOS

    terms = (str(term) for namespace in (OWL, RDFS, SKOS) for term in dir(namespace))
    return {term for term in terms if term.rpartition("#")[2][:1].islower()}
