"""Reads the SWRL rules of OWL/XML, which are never run, so that `diff` and `check` see them.

A rule is restated as annotations on stand-in IRIs, which owlready2 can read. The stand-ins then
become the blank nodes that the rule has in the other syntaxes.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import deepcopy
from uuid import uuid4
from xml.etree.ElementTree import Element

from pyoxigraph import BlankNode, NamedNode, Quad

from despre_kg.graph.limits import Unreadable
from despre_kg.graph.vocabulary import PREFIXES, SWRL

_OWL, _RDF = f"{{{PREFIXES['owl']}}}", PREFIXES["rdf"]
RULE = _OWL + "DLSafeRule"
_STAND_IN = "stand-in://node/"
_ATOMS = {
    "ClassAtom": ("ClassAtom", "classPredicate", "argument1"),
    "DataRangeAtom": ("DataRangeAtom", "dataRange", "argument1"),
    "ObjectPropertyAtom": ("IndividualPropertyAtom", "propertyPredicate", "argument1", "argument2"),
    "DataPropertyAtom": ("DatavaluedPropertyAtom", "propertyPredicate", "argument1", "argument2"),
    "SameIndividualAtom": ("SameIndividualAtom", "argument1", "argument2"),
    "DifferentIndividualsAtom": ("DifferentIndividualsAtom", "argument1", "argument2"),
    "BuiltInAtom": ("BuiltinAtom",),
}


def rule_axioms(rule: Element) -> list[Element]:
    """Return axioms that state a rule's triples."""
    return _Restater().rule(rule)


class _Restater:
    def __init__(self) -> None:
        self._axioms: list[Element] = []

    def rule(self, rule: Element) -> list[Element]:
        node = self._node(SWRL + "Imp")
        for part in rule:
            if part.tag == _OWL + "Annotation":
                self._axiom("AnnotationAssertion", part[-2], node, part[-1])
            else:
                atoms = self._list(list(map(self._atom, part)))
                self._say(node, SWRL + part.tag.removeprefix(_OWL).lower(), atoms)
        return self._axioms

    def _axiom(self, kind: str, *parts: Element) -> None:
        self._axioms.append(axiom := Element(_OWL + kind))
        axiom.extend(map(deepcopy, parts))

    def _say(self, node: Element, property_: str, value: Element) -> None:
        named = Element(_OWL + "AnnotationProperty", IRI=property_)
        self._axiom("AnnotationAssertion", named, node, value)

    def _node(self, type_: str = "") -> Element:
        node = _iri(_STAND_IN + uuid4().hex)
        if type_:
            self._say(node, _RDF + "type", _iri(type_))
        return node

    def _list(self, members: Sequence[Element]) -> Element:
        rest = _iri(_RDF + "nil")
        for member in reversed(members):
            self._say(cell := self._node(), _RDF + "first", member)
            self._say(cell, _RDF + "rest", rest)
            rest = cell
        return rest

    def _atom(self, atom: Element) -> Element:
        if (name := atom.tag.removeprefix(_OWL)) not in _ATOMS:
            raise Unreadable(f"broken OWL/XML: a rule has the unknown atom <{name}>")
        kind, *properties = _ATOMS[name]
        node, values = self._node(SWRL + kind), list(map(self._value, atom))
        for property_, value in zip(properties, values, strict=False):
            self._say(node, SWRL + property_, value)
        if not properties:
            self._say(node, SWRL + "builtin", _reference(atom))
            self._say(node, SWRL + "arguments", self._list(values))
        return node

    def _value(self, element: Element) -> Element:
        if len(element) == 0:
            return element if element.tag == _OWL + "Literal" else _reference(element)
        node = self._node()  # for a class expression
        self._axiom("SubClassOf", Element(_OWL + "Class", IRI=node.text or ""), element)
        return node


def _iri(text: str, tag: str = "IRI") -> Element:
    element = Element(_OWL + tag)
    element.text = text
    return element


def _reference(element: Element) -> Element:
    short = element.get("abbreviatedIRI")
    return _iri(short, "AbbreviatedIRI") if short else _iri(element.get("IRI", ""))


def with_rules_restored(quads: list[Quad]) -> Iterator[Quad]:
    """Yield the triples with blank nodes in place of the stand-ins."""

    def stands_in(term: object) -> bool:
        return isinstance(term, NamedNode) and term.value.startswith(_STAND_IN)

    nodes: dict[object, BlankNode] = defaultdict(BlankNode)
    kept = []
    for quad in quads:
        is_link = stands_in(quad.subject) and quad.predicate.value.endswith("#subClassOf")
        if is_link and isinstance(quad.object, BlankNode):
            nodes[quad.subject] = quad.object
        else:
            kept.append(quad)
    for quad in kept:
        subject = nodes[quad.subject] if stands_in(quad.subject) else quad.subject
        object_ = nodes[quad.object] if stands_in(quad.object) else quad.object
        yield Quad(subject, quad.predicate, object_)
