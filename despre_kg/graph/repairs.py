"""Mends what the OWL API lets pass and RDF does not: language tags, IRIs and plain literals."""

import re
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Quad

from despre_kg.graph.vocabulary import PREFIXES

_PLAIN = NamedNode(PREFIXES["rdf"] + "PlainLiteral")
_SPANISH = re.compile("espa[ñn]ol|spanish|castellano|spa$|esp$")


def language_tag(typed: str) -> str:
    """Return the tag that was meant: es-ES for es_ES, es for español, or else und."""
    tag = typed.strip().lower().replace("_", "-")
    if _SPANISH.match(tag):
        return "es"
    try:
        return tag and (Literal("", language=tag).language or "")
    except ValueError:
        return "es" if tag.startswith("es-") else "und"


def escaped(iri: str) -> str:
    """Return an IRI with the characters that it must not have in percent-encoding."""
    head, mark, fragment = iri.strip().partition("#")
    brackets = "" if re.match(r"\w+://\[", head) else r"|[\[\]]"  # but for an IPv6 address
    illegal = re.compile(r'[\s<>"{}|\\^`#]|%(?![0-9A-Fa-f]{2})' + brackets)
    return mark.join(illegal.sub(lambda found: quote(found[0]), part) for part in (head, fragment))


def with_plain_literal_read(quad: Quad) -> Quad:
    """Turn "olla@es"^^rdf:PlainLiteral into "olla"@es."""
    value = quad.object
    if not isinstance(value, Literal) or value.datatype != _PLAIN:
        return quad
    text, mark, tag = value.value.rpartition("@")
    literal = Literal(text, language=language_tag(tag) or None) if mark else Literal(tag)
    return Quad(quad.subject, quad.predicate, literal)
