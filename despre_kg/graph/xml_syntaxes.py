"""Turns RDF/XML and OWL/XML into triples."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from itertools import pairwise
from xml.etree import ElementTree

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, Triple, parse

from despre_kg.graph.limits import Unreadable
from despre_kg.graph.repairs import escaped, language_tag
from despre_kg.graph.safe_xml import XML_BASE, parse_xml
from despre_kg.graph.swrl import RULE, rule_axioms, with_rules_restored
from despre_kg.graph.vocabulary import PREFIXES

_OWL, _RDF = (f"{{{PREFIXES[prefix]}}}" for prefix in ("owl", "rdf"))
_LANGUAGE = XML_BASE.replace("}base", "}lang")
_IRIS = {_RDF + "about", _RDF + "resource", _RDF + "datatype", "IRI", "ontologyIRI", XML_BASE}
_STRINGS = ("", PREFIXES["rdf"] + "langString")
_EQUIVALENCES = [
    f"{_OWL}Equivalent{name}" for name in ("Classes", "ObjectProperties", "DataProperties")
]


def xml_quads(text: str, base: str) -> Iterator[Quad]:
    """Yield the triples of RDF/XML or OWL/XML. Their parsers see only what `parse_xml` passed."""
    root = parse_xml(text)
    _repair(root, "")
    if root.tag == _RDF + "RDF":
        return _rdf_quads(root, base)
    if root.tag == _OWL + "Ontology":
        return _owl_quads(root, base)
    raise Unreadable(f"is XML (<{root.tag.rpartition('}')[2]}>), but neither RDF/XML nor OWL/XML")


def _repair(element: ElementTree.Element, language: str) -> None:
    """An empty xml:lang cancels an outer one, so each element is given its own."""
    language = language_tag(element.attrib.pop(_LANGUAGE, language))
    if language and all(inner.get(_LANGUAGE) != "" for inner in element.iter()):
        element.set(_LANGUAGE, language)
    for name in _IRIS.intersection(element.attrib):
        element.set(name, escaped(element.attrib[name]))
    if element.tag == _OWL + "IRI":
        element.text = escaped(element.text or "")
    for child in element:
        _repair(child, language)


def _rdf_quads(root: ElementTree.Element, base: str) -> Iterator[Quad]:
    xml = ElementTree.tostring(root, encoding="unicode")
    try:
        for quad in parse(xml, RdfFormat.RDF_XML, base_iri=base, rename_blank_nodes=True):
            if isinstance(quad.object, Triple):
                raise Unreadable("has an RDF 1.2 triple term, which OWL does not allow")
            yield quad
    except SyntaxError as error:
        raise Unreadable(f"broken RDF/XML: {' '.join(error.msg.split())[:200]}") from None


def _owl_quads(root: ElementTree.Element, base: str) -> Iterator[Quad]:
    # The bare parser, because loading an ontology into owlready2 would fetch its imports.
    from owlready2 import OwlReadyOntologyParsingError, owlxml_2_ntriples

    quads: list[Quad] = []
    blanks: dict[str, BlankNode] = defaultdict(BlankNode)

    def node(name: str) -> NamedNode | BlankNode:
        return blanks[name] if name.startswith("_") else NamedNode(name)

    def link(subject: str, predicate: str, object_: str) -> None:
        quads.append(Quad(node(subject), NamedNode(predicate), node(object_)))

    def data(subject: str, predicate: str, value: str, kind: str) -> None:
        if kind.startswith("@"):
            literal = Literal(value, language=kind[1:])
        else:
            kind = kind.strip()
            literal = Literal(value, datatype=None if kind in _STRINGS else NamedNode(kind))
        quads.append(Quad(node(subject), NamedNode(predicate), literal))

    root[:] = [simple for axiom in root for simple in _simplified(axiom)]
    _spell_out(root, base)
    try:
        owlxml_2_ntriples.parse(io.BytesIO(ElementTree.tostring(root)), link, data)
    except OwlReadyOntologyParsingError as error:
        raise Unreadable(f"broken OWL/XML ({error.__cause__!r}); save it as Turtle") from None
    return with_rules_restored(quads)


def _simplified(axiom: ElementTree.Element) -> Iterator[ElementTree.Element]:
    """Restate what owlready2 would drop: a rule, and all but two of several equivalents."""
    members = [child for child in axiom if child.tag != _OWL + "Annotation"]
    if axiom.tag == RULE:
        yield from rule_axioms(axiom)
    elif axiom.tag in _EQUIVALENCES and len(members) > 2:
        for pair in pairwise(members):
            simple = ElementTree.Element(axiom.tag)
            simple.extend(map(deepcopy, pair))
            yield simple
    else:
        yield axiom


def _spell_out(root: ElementTree.Element, base: str) -> None:
    """Write in full what OWL/XML leaves implicit and owlready2 would misread."""
    base = root.get(XML_BASE) or root.get("ontologyIRI") or base
    root.attrib.setdefault("ontologyIRI", base)

    def absolute(iri: str) -> str:
        if re.match(r"[A-Za-z][\w+.-]*:", iri):
            return iri
        return (base.rstrip("#") if iri.startswith("#") else base) + iri  # as the OWL API does

    for element in root.iter():
        if "IRI" in element.attrib:
            element.set("IRI", absolute(element.attrib["IRI"]))
        if element.tag in (_OWL + "IRI", _OWL + "Import"):
            element.text = absolute((element.text or "").strip())
        if "datatypeIRI" in element.attrib:  # the space keeps numbers from becoming floats
            element.attrib["datatypeIRI"] += " "
    # Until it meets a declaration, owlready2 takes every annotation for the ontology's own.
    header = [_OWL + name for name in ("Prefix", "Import", "Annotation")]
    first_axiom = next((at for at, child in enumerate(root) if child.tag not in header), len(root))
    root.insert(first_axiom, ElementTree.Element(_OWL + "Declaration"))
    root.insert(0, ElementTree.Element(_OWL + "Prefix", name="", IRI=absolute("#")))
