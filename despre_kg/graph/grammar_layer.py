"""Where the rule parser's grammar lies among the files. Only what needs it reads it."""

from collections.abc import Sequence

from pyoxigraph import NamedNode, Quad

from despre_kg.common.resources import GRAMMAR
from despre_kg.graph.files import Source, read_source
from despre_kg.graph.vocabulary import GR, GRAMMAR_IRI, PREFIXES

_ITSELF, _HEADER = NamedNode(GRAMMAR_IRI), NamedNode(PREFIXES["owl"] + "Ontology")
_TYPE = NamedNode(PREFIXES["rdf"] + "type")


def with_grammar(sources: Sequence[Source]) -> list[Source]:
    """Put the shipped grammar below some layers, unless one of them is a copy of it."""
    has_copy = any(map(_is_copy, filter(mentions_grammar, sources)))
    return [*sources] if has_copy else [read_source(GRAMMAR), *sources]


def mentions_grammar(source: Source) -> bool:
    """Whether a file says anything of the grammar's terms, or with them."""
    return GRAMMAR_IRI in source.text and any(
        getattr(term, "value", "").startswith(GR)
        for quad in source.quads
        for term in (quad.subject, quad.predicate, quad.object)
    )


def grammar_edits(sources: Sequence[Source]) -> list[Source]:
    """Return the files that change the grammar, which an untouched copy of it does not."""
    found = list(filter(mentions_grammar, sources))
    return [s for s in found if not _is_copy(s) or _meaning(s) != _meaning(read_source(GRAMMAR))]


def _meaning(source: Source) -> set[Quad]:
    """Leave out the declarations that an editor adds when it saves."""
    return {quad for quad in source.quads if quad.predicate != _TYPE}


def _is_copy(source: Source) -> bool:
    return any(quad.subject == _ITSELF and quad.object == _HEADER for quad in source.quads)
