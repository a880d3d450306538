"""Asks HermiT whether the ontology is consistent, and whether every class can have members."""

import io
import shutil
from collections.abc import Iterator

import owlready2
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Store, serialize

from despre_kg.errors import InputError, OntologyError
from despre_kg.graph.imports import IMPORTS
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import ONTOLOGY_IRI, PREFIXES, short
from despre_kg.workbench.findings import Finding

_ANNOTATION, _HEADER = (NamedNode(PREFIXES["owl"] + n) for n in ("AnnotationProperty", "Ontology"))
_MEND = "remove one of the rdfs:subClassOf or owl:disjointWith that lead there"


def logical_findings(store: Store) -> list[Finding]:
    """Return the classes that can have no member, or the individuals that contradict the rest."""
    if not shutil.which(owlready2.JAVA_EXE):
        raise InputError("--reasoner needs Java; install it, and put `java` on the PATH")
    world = owlready2.World()
    try:
        world.get_ontology(ONTOLOGY_IRI).load(fileobj=io.BytesIO(_axioms(store)), format="ntriples")
        owlready2.sync_reasoner_hermit(world, debug=0, ignore_unsupported_datatypes=True)
        empty = {c.iri for c in world.inconsistent_classes() if c is not owlready2.Nothing}
    except owlready2.OwlReadyInconsistentOntologyError:
        mend = "is inconsistent; run the reasoner in Protégé, which explains why"
        return list(_clashing_individuals(store)) or [Finding("inconsistent", ONTOLOGY_IRI, mend)]
    except (owlready2.OwlReadyError, TypeError) as error:  # TypeError: a term of two kinds
        cause = str(error).removeprefix("Java error message is:").strip().partition("\n")[0]
        raise OntologyError(f"the reasoner stopped: {cause[:300]}") from None
    finally:
        world.close()
    return list(_empty_classes(store, empty))


def _axioms(store: Store) -> bytes:
    """Return the logical triples. Imports go, or owlready2 would fetch them."""
    annotations = {quad.subject for quad in store.quads_for_pattern(None, None, _ANNOTATION)}
    quads = (
        quad
        for quad in store
        if quad.predicate != IMPORTS
        and quad.object != _HEADER
        and annotations.isdisjoint((quad.subject, quad.predicate))
        and (
            not isinstance(quad.object, Literal)
            or isinstance(quad.subject, BlankNode)
            or not quad.predicate.value.startswith(tuple(PREFIXES.values()))
        )
    )
    return serialize(quads, format=RdfFormat.N_TRIPLES) or b""


def _empty_classes(store: Store, empty: set[str]) -> Iterator[Finding]:
    """Name only the highest: all that lies below an empty class is empty too."""
    parents: dict[str, list[str]] = {class_: [] for class_ in empty}
    for class_, parent in rows(store, "load-classes"):
        if class_ in empty and parent:
            parents[class_].append(parent)
    for class_ in [c for c in empty if empty.isdisjoint(parents[c])] or empty:
        above = " and ".join(sorted(map(short, parents[class_]))) or "what its axioms say"
        yield Finding("empty-class", class_, f"can have no member, being {above}; {_MEND}")


def _clashing_individuals(store: Store) -> Iterator[Finding]:
    for term, one, other in rows(store, "load-disjoint-types"):
        yield Finding(
            "inconsistent",
            term,
            f"is both {short(one)} and {short(other)}, which are disjoint; remove one of its types",
        )
