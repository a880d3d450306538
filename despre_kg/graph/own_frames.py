"""Tells the user's frames from the shipped ones, and finds a frame by its name."""

from collections.abc import Sequence

from despre_kg.common.resources import ONTOLOGY
from despre_kg.common.spelling import clean_label, normalize
from despre_kg.errors import InputError
from despre_kg.graph.faults import did_you_mean
from despre_kg.graph.files import Source, read_source
from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.loading import Ontology
from despre_kg.graph.vocabulary import PREFIXES, local_name

_MOST_EDITS = 50  # a copy that differs in more frames is of another release
_LABEL = PREFIXES["rdfs"] + "label"
_WORD_LABELS = (_LABEL, PREFIXES["skos"] + "altLabel", PREFIXES["skos"] + "prefLabel")


def own_terms(sources: Sequence[Source]) -> set[str]:
    """Return the terms that extensions describe, and those that a copy adds or changes."""
    base, *extensions = sources
    terms = set[str]().union(*(source.subjects for source in extensions))
    if base.path != ONTOLOGY:
        shipped = read_source(ONTOLOGY)
        differing = set(base.quads).symmetric_difference(shipped.quads)
        changed = {getattr(quad.subject, "value", "") for quad in differing} & shipped.subjects
        terms |= base.subjects - shipped.subjects
        terms |= changed if len(changed) <= _MOST_EDITS else set()
    return terms


def added_labels(before: Ontology, after: Ontology) -> frozenset[tuple[str, str]]:
    """Return each word with a class that lists it only in the second ontology."""
    return frozenset(
        (word, class_)
        for word, classes in after.words.items()
        for class_ in classes
        if class_ not in before.words.get(word, ())
    )


def stated_labels(sources: Sequence[Source], ontology: Ontology) -> frozenset[tuple[str, str]]:
    """Return each word with the class that extensions list it in, even if it was there before."""
    pairs = (
        (clean_label(getattr(quad.object, "value", "")), getattr(quad.subject, "value", ""))
        for source in sources[1:]
        for quad in source.quads
        if quad.predicate.value in _WORD_LABELS
    )
    return frozenset(pair for pair in pairs if pair[1] in ontology.words.get(pair[0], ()))


def named(
    name: str, frames: Sequence[Frame | Expression], sources: Sequence[Source]
) -> list[Frame | Expression]:
    """Return the frames with an IRI, a name with or without its prefix, or a label."""
    name = normalize(name).strip().strip("<>")
    local = name.rpartition(":")[2]
    found = [f for f in frames if f.iri == name or local_name(f.iri) == local]
    if not found:
        labelled = {
            getattr(quad.subject, "value", "")
            for source in sources
            for quad in source.quads
            if quad.predicate.value == _LABEL
            and clean_label(getattr(quad.object, "value", "")) == clean_label(name)
        }
        found = [frame for frame in frames if frame.iri in labelled]
    if not found:
        hint = did_you_mean(local, [frame.iri for frame in frames])
        raise InputError(
            f"no frame is named {name!r}{hint or '; is its file given with --extend?'}"
        )
    return found
