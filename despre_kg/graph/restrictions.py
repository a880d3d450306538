"""Rewrites slots that were typed as OWL class expressions into plain values."""

from collections import defaultdict

from pyoxigraph import BlankNode, NamedNode, Quad

from despre_kg.graph.vocabulary import DK, PREFIXES

_TYPE, _FIRST, _REST = (NamedNode(PREFIXES["rdf"] + name) for name in ("type", "first", "rest"))
_SUBCLASS = NamedNode(PREFIXES["rdfs"] + "subClassOf")
_ON_PROPERTY, _UNION, _ONE_OF, *_FILLERS = (
    NamedNode(PREFIXES["owl"] + name)
    for name in "onProperty unionOf oneOf someValuesFrom allValuesFrom hasValue".split()
)
# `sense some Sense` is an axiom about all frames, not the sense of one.
_RANGES = {
    NamedNode(DK + name) for name in ("Sense", "Relation", "Preposition", "Function", "Form")
}


def flatten(quads: list[Quad]) -> list[Quad]:
    """Turn the type `agent some (A or B)` into `dk:agent A, B`. Other expressions stay."""
    blanks: dict[object, dict[NamedNode, Quad]] = defaultdict(dict)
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
    return [quad for quad in flat if quad.subject not in spent]
