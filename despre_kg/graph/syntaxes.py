"""Turns the text of an ontology into triples. The content tells the syntax."""

import re
from collections.abc import Iterator
from itertools import islice

from pyoxigraph import Quad, RdfFormat, parse

from despre_kg.graph.limits import MAX_DEPTH, MAX_IRI_LENGTH, MAX_TRIPLES, Unreadable
from despre_kg.graph.repairs import escaped, language_tag, with_plain_literal_read

SAVE_AS = "save it as Turtle, RDF/XML or OWL/XML"
_OPENING = re.compile(r"(?:\s|#.*)*+")
_OTHER_SYNTAXES = {
    r"(Prefix|Ontology)\s*\(": "OWL functional syntax",
    r"(Prefix|Ontology|Class|Individual):\s": "Manchester syntax",
    r"format-version:|\[Term\]": "OBO format",
    r"(\[\s*)?\{": "JSON-LD",
    r"\\documentclass": "LaTeX",
    r"(?i)<(!doctype\s+)?html[\s>]": "HTML",
}
_XML = re.compile(r"<(\?xml|!|[\w:.-]+\s)")  # an IRI, which also opens with <, has no spaces
# Strings, IRIs, comments and escapes. Their ends are optional, so that no match is ever retried.
_OPAQUE = "|".join(
    [
        *(rf"{q * 3}(?:[^{q}\\]++|\\.|{q}(?!{q}{q}))*+(?:{q * 3})?" for q in "\"'"),
        *(rf"{q}(?:[^{q}\\\n]++|\\.)*+{q}?" for q in "\"'"),
        r"<(?!<)[^<>\s]*+>?|#[^\n]*+|\\.",
    ]
)
_TAG_OR_IRI = re.compile(
    rf"<(?P<iri>\w+:[^<>\n]*+)>|(?:{_OPAQUE})(?P<tag>(?<=[\"'])@[\w-]*+(?:\.\w+)*+)?", re.DOTALL
)
_NEXT_BRACKET = re.compile(rf"(?:[^][()\"'<#\\{{~]++|{_OPAQUE})*+(.?)", re.DOTALL)


def parse_ontology(text: str, base: str) -> list[Quad]:
    """Return the triples of Turtle, N-Triples, RDF/XML or OWL/XML."""
    opening = _OPENING.match(text)
    start = opening.end() if opening else 0
    for pattern, name in _OTHER_SYNTAXES.items():
        if re.match(pattern, text[start : start + 100]):
            raise Unreadable(f"is in {name}, which cannot be read; in Protégé, {SAVE_AS}")
    if _XML.match(text, start):
        from despre_kg.graph.xml_syntaxes import xml_quads  # most runs read only Turtle

        found = xml_quads(text, base)
    else:
        found = _turtle_quads(text, base)
    quads = list(islice(found, MAX_TRIPLES + 1))
    if len(quads) > MAX_TRIPLES:
        raise Unreadable(f"has more than {MAX_TRIPLES:,} triples, the limit for an ontology")
    return list(map(with_plain_literal_read, quads)) if "PlainLiteral" in text else quads


def _turtle_quads(text: str, base: str) -> Iterator[Quad]:
    _check_turtle(text)
    try:
        return iter(_parsed(text, base))
    except SyntaxError:
        text = _TAG_OR_IRI.sub(_repaired, text)
    _check_turtle(text)
    try:
        return iter(_parsed(text, base))
    except SyntaxError as error:
        cause = " ".join(re.sub(r"^Parser error[^:]*: ", "", error.msg).split())
        raise Unreadable(f"broken Turtle: {cause[:200]}", error.lineno) from None


def _parsed(text: str, base: str) -> list[Quad]:
    quads = parse(text, RdfFormat.TURTLE, base_iri=base, rename_blank_nodes=True)
    return list(islice(quads, MAX_TRIPLES + 1))


def _repaired(found: re.Match[str]) -> str:
    if found["iri"]:
        return found[0] if "\\u" in found[0].lower() else f"<{escaped(found['iri'])}>"
    if not found["tag"]:
        return found[0]
    tag = language_tag(found["tag"][1:])
    return found[0].removesuffix(found["tag"]) + (f"@{tag}" if tag else "")


def _check_turtle(text: str) -> None:
    def refuse(cause: str, at: int) -> Unreadable:
        return Unreadable(cause, text.count("\n", 0, at) + 1)

    # Every use of a prefix copies it, so a long one makes a small file huge.
    if long := re.search(rf"<[^<>\s]{{{MAX_IRI_LENGTH + 1}}}", text):
        raise refuse(f"has an IRI of more than {MAX_IRI_LENGTH:,} characters", long.start())
    depth = 0
    for found in _NEXT_BRACKET.finditer(text):
        sign, at = found[1], found.start(1)
        depth += (sign in ("[", "(")) - (sign in ("]", ")"))
        if depth > MAX_DEPTH:
            raise refuse(f"is nested more than {MAX_DEPTH} levels deep", at)
        if depth < 0:
            return  # the parser stops here too, and says why
        if text.startswith("<<<<<<< ", at):
            raise refuse("has an unresolved merge conflict", at)
        if text.startswith(("<<", "{|", "~"), at):
            raise refuse("has an RDF 1.2 triple term, which OWL does not allow", at)
