"""Reads XML without fetching or inflating anything."""

import re
from collections import Counter
from xml.etree import ElementTree
from xml.parsers import expat

from despre_kg.graph.limits import MAX_BYTES, MAX_DEPTH, MAX_IRI_LENGTH, Unreadable

XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_REFERENCE = re.compile(r"&([^\s&;#]++);")
_BUILT_IN_ENTITIES = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 1)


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
