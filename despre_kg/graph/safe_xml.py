"""Reads XML without fetching or inflating anything: RDF/XML, OWL/XML and catalogs."""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.parsers import expat

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, Triple, parse

from despre_kg.graph.limits import MAX_BYTES, MAX_DEPTH, MAX_IRI_LENGTH, Unreadable
from despre_kg.graph.vocabulary import PREFIXES

XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_OWL, _RDF = (f"{{{PREFIXES[prefix]}}}" for prefix in ("owl", "rdf"))
_REFERENCE = re.compile(r"&([^\s&;#]++);")
_BUILT_IN_ENTITIES = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 1)
_STRINGS = ("", PREFIXES["rdf"] + "PlainLiteral", PREFIXES["rdf"] + "langString")


def parse_xml(text: str) -> ElementTree.Element:
    """Return the root of a document. Entities may only abbreviate, as Protégé's do."""
    text, builder, parser = text.lstrip(), ElementTree.TreeBuilder(), expat.ParserCreate(None, "}")
    uses, lengths = Counter(_REFERENCE.findall(text)), dict(_BUILT_IN_ENTITIES)
    depth, size = 0, len(text)

    def refuse(cause: str) -> Unreadable:
        return Unreadable(cause, parser.CurrentLineNumber)

    def doctype(name: str, system: str | None, *_: object) -> None:
        if system:
            raise refuse(f"names the external DTD {system}, and nothing is fetched; remove it")

    def entity(name: str, is_parameter: int, value: str | None, *_: object) -> None:
        nonlocal size
        if value is None or is_parameter:
            raise refuse(f"declares the external or parameter entity {name}; write its text out")
        inner = (lengths.get(used, MAX_IRI_LENGTH) for used in _REFERENCE.findall(value))
        lengths[name] = len(value) + sum(inner)
        size += lengths[name] * uses[name]
        if lengths[name] > MAX_IRI_LENGTH or size > MAX_BYTES:
            raise refuse(f"the entity {name} expands to too much text; write its text out")

    def namespace(prefix: str | None, iri: str | None) -> None:
        if len(iri or "") > MAX_IRI_LENGTH:
            raise refuse(f"has an IRI of more than {MAX_IRI_LENGTH:,} characters")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_DEPTH:
            raise refuse(f"is nested more than {MAX_DEPTH} levels deep")
        element = builder.start(_clark(tag), {_clark(key): v for key, v in attributes.items()})
        namespace(None, element.get(XML_BASE))

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_clark(tag))

    parser.specified_attributes = parser.buffer_text = True
    parser.StartDoctypeDeclHandler, parser.EntityDeclHandler = doctype, entity
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartNamespaceDeclHandler, parser.CharacterDataHandler = namespace, builder.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise Unreadable(f"broken XML: {expat.ErrorString(error.code)}", error.lineno) from None
    return builder.close()


def _clark(name: str) -> str:
    return "{" + name if "}" in name else name


def xml_quads(text: str, base: str) -> Iterator[Quad]:
    """Yield the triples of RDF/XML or OWL/XML. Their parsers see only what `parse_xml` passed."""
    root = parse_xml(text)
    if root.tag == _RDF + "RDF":
        return _rdf_quads(root, base)
    if root.tag == _OWL + "Ontology":
        return _owl_quads(root, base)
    raise Unreadable(f"is XML (<{root.tag.rpartition('}')[2]}>), but neither RDF/XML nor OWL/XML")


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

    _spell_out(root, base)
    try:
        owlxml_2_ntriples.parse(io.BytesIO(ElementTree.tostring(root)), link, data)
    except OwlReadyOntologyParsingError as error:
        raise Unreadable(f"broken OWL/XML ({error.__cause__!r}); save it as Turtle") from None
    return iter(quads)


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
