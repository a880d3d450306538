"""Rewrites OWL class expressions, in slots and in definitions, into plain triples."""

from collections import defaultdict
from collections.abc import Iterator

from pyoxigraph import BlankNode, NamedNode, Quad

from despre_kg.graph.vocabulary import DK, PREFIXES

_TYPE, _FIRST, _REST = (NamedNode(PREFIXES["rdf"] + name) for name in ("type", "first", "rest"))
_SUBCLASS = NamedNode(PREFIXES["rdfs"] + "subClassOf")
_ON_PROPERTY, _UNION, _ONE_OF, *_FILLERS = (
    NamedNode(PREFIXES["owl"] + name)
    for name in "onProperty unionOf oneOf someValuesFrom allValuesFrom hasValue".split()
)
_EQUIVALENT, _INTERSECTION, _DISJOINT_UNION = (
    NamedNode(PREFIXES["owl"] + name)
    for name in ("equivalentClass", "intersectionOf", "disjointUnionOf")
)
_Blanks = dict[object, dict[NamedNode, Quad]]
# `sense some Sense` is an axiom about all frames, not the sense of one.
_RANGES = {
    NamedNode(DK + name) for name in ("Sense", "Relation", "Preposition", "Function", "Form")
}


def flatten(quads: list[Quad]) -> list[Quad]:
    """Turn the type `agent some (A or B)` into `dk:agent A, B`. Other expressions stay."""
    blanks: _Blanks = defaultdict(dict)
    for quad in quads:
        if type(quad.subject) is BlankNode:
            blanks[quad.subject][quad.predicate] = quad
    if not blanks:
        return quads
    flat, spent = [], set()
    for quad in quads:
        slot, value, about = quad.predicate, quad.object, blanks.get(quad.object, {})
        filler = next((about[name] for name in _FILLERS if name in about), None)
        if (
            slot in (_TYPE, _SUBCLASS)
            and filler
            and filler.object not in _RANGES
            and _ON_PROPERTY in about
        ):
            restricted = about[_ON_PROPERTY].object
            if isinstance(restricted, NamedNode) and restricted.value.startswith(DK):
                spent.add(value)
                slot, value = restricted, filler.object
        pending, seen = [value], set()
        while pending:
            value = pending.pop()
            about = blanks.get(value, {}) if slot.value.startswith(DK) else {}
            parts = [about[key].object for key in (_UNION, _ONE_OF, _FIRST, _REST) if key in about]
            if not parts:
                flat.append(Quad(quad.subject, slot, value))
            elif value not in seen:
                seen.add(value)
                pending += [part for part in parts if part != NamedNode(PREFIXES["rdf"] + "nil")]
        spent |= seen
    return [quad for quad in flat if quad.subject not in spent] + list(_implied(quads, blanks))


def _implied(quads: list[Quad], blanks: _Blanks) -> Iterator[Quad]:
    """A class lies below the parts of an intersection that defines it, and above a union's."""
    for quad in quads:
        if quad.predicate in (_EQUIVALENT, _SUBCLASS):
            pairs = [(quad.subject, quad.object), (quad.object, quad.subject)]
            for lower, upper in pairs if quad.predicate == _EQUIVALENT else pairs[:1]:
                if lower in blanks or upper in blanks:
                    for child in _named(lower, _UNION, blanks):
                        for parent in _named(upper, _INTERSECTION, blanks):
                            yield Quad(child, _SUBCLASS, parent)
        elif isinstance(class_ := quad.subject, NamedNode):
            if quad.predicate in (_UNION, _DISJOINT_UNION):
                yield from (Quad(c, _SUBCLASS, class_) for c in _named(quad.object, _UNION, blanks))
            elif quad.predicate == _INTERSECTION:
                parents = _named(quad.object, _INTERSECTION, blanks)
                yield from (Quad(class_, _SUBCLASS, parent) for parent in parents)


def _named(node: object, operator: NamedNode, blanks: _Blanks) -> Iterator[NamedNode]:
    """Yield the named classes that one operator joins, at any depth."""
    pending, seen = [node], set()
    while pending:
        node = pending.pop()
        if isinstance(node, NamedNode) and node.value != PREFIXES["rdf"] + "nil":
            yield node
        elif node not in seen:
            seen.add(node)
            about = blanks.get(node, {})
            pending += [about[key].object for key in (operator, _FIRST, _REST) if key in about]
