"""Supplies what a copy of an earlier ontology lacks, because the program then held it."""

from pyoxigraph import NamedNode, Quad

from despre_kg.common.resources import ONTOLOGY
from despre_kg.graph.files import Source, read_source
from despre_kg.graph.vocabulary import DK

_FORM_WORD = NamedNode(DK + "formWord")


def missing_from(base: Source) -> list[Quad]:
    """Return the shipped words of the forms, for a copy that does not declare dk:formWord."""
    if _FORM_WORD.value in base.subjects:
        return []
    return [
        quad
        for quad in read_source(ONTOLOGY).quads
        if quad.predicate == _FORM_WORD and getattr(quad.subject, "value", "") in base.subjects
    ]
