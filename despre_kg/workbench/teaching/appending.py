"""Adds drafted Turtle to a user's file, in that file's syntax, and leaves the rest as it is."""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from pyoxigraph import Literal, Quad, RdfFormat, parse

from despre_kg.errors import OntologyError
from despre_kg.graph.files import Source
from despre_kg.graph.vocabulary import DK, PREFIXES, local_name

_RDF, _OWL, _RDFS = (PREFIXES[name] for name in ("rdf", "owl", "rdfs"))
# The root's end tag, before the comment that Protégé leaves below it.
_XML_END = re.compile(r"</(?:[\w.-]+:)?([\w.-]+)\s*>\s*(?:<!--(?:(?!-->).)*+-->\s*)*+\Z", re.DOTALL)
_XML = re.compile(r"\s*<(\?xml|!|[\w:.-]+\s)")
_ENCODING = re.compile(r"""\A(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']+""")
_OBJECT_PROPERTIES = (DK + "sense", DK + "relation")


def appended(source: Source, prefixes: Sequence[str], blocks: str) -> str:
    """Return a file's text with some blocks after all that it had. It is meant for UTF-8."""
    old = source.text
    if not _XML.match(old):
        missing = "".join(line for line in prefixes if not _is_in_force(line, old))
        return "\n".join(filter(None, [old.rstrip("\n") + "\n", missing, blocks]))
    end = _XML_END.search(old)
    if not end or end[1] not in ("RDF", "Ontology"):
        raise OntologyError(f"{source.path}: cannot be added to; save it from Protégé first")
    write = _rdf_xml if end[1] == "RDF" else _owl_xml
    quads = list(parse("".join(prefixes) + blocks, RdfFormat.TURTLE))
    added = "".join(f"    {line}\n" for line in write(quads))
    return _ENCODING.sub(r"\1UTF-8", old[: end.start()]) + added + old[end.start() :]


def _is_in_force(declaration: str, turtle: str) -> bool:
    _, name, iri, _ = declaration.split()
    declared = re.findall(rf"(?im)^[ \t]*@?prefix\s+(?-i:{name})\s*(<[^>]*>)", turtle)
    return declared[-1:] == [iri]


def _values(quad: Quad) -> tuple[str, str, str]:
    subject, predicate, object_ = (getattr(part, "value", "") for part in quad.triple)
    return subject, predicate, object_


def _literal(literal: Literal, datatype: str) -> str:
    """Return a literal from its attribute on, up to its end tag."""
    kind = (
        f"xml:lang={quoteattr(literal.language)}"
        if literal.language
        else (f"{datatype}={quoteattr(literal.datatype.value)}")
    )
    return f"{kind}>{escape(literal.value)}"


def _rdf_xml(quads: list[Quad]) -> Iterator[str]:
    """Each element declares its own namespace, since the file's prefixes may be any."""
    for subject in dict.fromkeys(_values(quad)[0] for quad in quads):
        yield f'<rdf:Description xmlns:rdf="{_RDF}" rdf:about={quoteattr(subject)}>'
        for quad in quads:
            about, predicate, object_ = _values(quad)
            name = local_name(predicate)
            opening = f'    <{name} xmlns="{predicate.removesuffix(name)}"'
            if about == subject and isinstance(quad.object, Literal):
                yield f"{opening} {_literal(quad.object, 'rdf:datatype')}</{name}>"
            elif about == subject:
                yield f"{opening} rdf:resource={quoteattr(object_)}/>"
        yield "</rdf:Description>"


def _owl_xml(quads: list[Quad]) -> Iterator[str]:
    for quad in quads:
        subject, predicate, object_ = _values(quad)
        if predicate == _RDF + "type" and object_.startswith(_OWL):
            axiom, parts = "Declaration", [_entity(local_name(object_), subject)]
        elif predicate == _RDF + "type":
            axiom = "ClassAssertion"
            parts = [_entity("Class", object_), _entity("NamedIndividual", subject)]
        elif predicate == _RDFS + "subClassOf":
            axiom, parts = "SubClassOf", [_entity("Class", iri) for iri in (subject, object_)]
        elif predicate in _OBJECT_PROPERTIES:
            axiom, parts = "ObjectPropertyAssertion", [_entity("ObjectProperty", predicate)]
            parts += [_entity("NamedIndividual", iri) for iri in (subject, object_)]
        else:
            axiom, parts = "AnnotationAssertion", [_entity("AnnotationProperty", predicate)]
            parts.append(f"<IRI>{escape(subject)}</IRI>")
            parts.append(
                f"<Literal {_literal(quad.object, 'datatypeIRI')}</Literal>"
                if isinstance(quad.object, Literal)
                else f"<IRI>{escape(object_)}</IRI>"
            )
        yield from (f'<{axiom} xmlns="{_OWL}">', *(f"    {part}" for part in parts), f"</{axiom}>")


def _entity(kind: str, iri: str) -> str:
    return f"<{kind} IRI={quoteattr(iri)}/>"
