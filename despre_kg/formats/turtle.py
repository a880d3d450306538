"""Analyses as RDF: NIF for the text and its offsets, with links into the ontology.

Each chunk is a whole Turtle document with no blank nodes, so outputs can be cut between chunks
and concatenated.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from despre_kg.common.cache import content_hash
from despre_kg.document import Document, Preposition, Sentence
from despre_kg.formats.chunk import Chunk
from despre_kg.graph.vocabulary import QUERY_PREFIXES
from despre_kg.parse import Word

TEXT = "https://w3id.org/despre-kg/text/"

_PREFIXES = {name: QUERY_PREFIXES[name] for name in ("dcterms", "dk", "nif", "xsd")}
_SURROGATE = re.compile("[\ud800-\udfff]")  # stands for a byte that was not UTF-8

_Value = NamedNode | Literal | None
_Description = list[tuple[str, _Value]]


def turtle_chunk(document: Document, chunk: Chunk) -> str:
    """Return the Turtle for the sentences of one chunk."""
    triples = [
        Triple(subject, _term(predicate), value)
        for sentence in document.sentences
        for subject, description in _resources(sentence, chunk)
        for predicate, value in description
        if value is not None
    ]
    turtle = serialize(triples, format=RdfFormat.TURTLE, prefixes=_PREFIXES)
    return turtle.decode() if turtle else ""


def _resources(sentence: Sentence, chunk: Chunk) -> Iterator[tuple[NamedNode, _Description]]:
    start = chunk.start + sentence.start
    # Named by place and content, so by nothing that depends on how the work was shared out.
    key = content_hash(f"{chunk.name}\0{start}\0{sentence.text}".encode(errors="surrogatepass"))
    base = f"{TEXT}{key}#"
    context = NamedNode(f"{base}char=0,{len(sentence.text)}")
    yield context, _sentence(sentence, chunk.name, start)

    def span(item: Preposition | Word) -> _Description:
        return [
            ("nif:referenceContext", context),
            ("nif:anchorOf", _text(sentence.text[item.start : item.end])),
            ("nif:beginIndex", _index(item.start)),
            ("nif:endIndex", _index(item.end)),
            ("dk:lemma", _text(item.lemma, "es")),
        ]

    # Words go by number, not by offsets, which those of *del* or *dámelo* share.
    words = {w.id: w for p in sentence.prepositions for w in (p.head, p.object) if w}
    nodes = {id_: NamedNode(f"{base}word={id_}") for id_ in words}
    for found in sentence.prepositions:
        kinds = [("rdf:type", _term(kind)) for kind in ("dk:Occurrence", "nif:Phrase")]
        yield (
            NamedNode(f"{base}preposition={found.words[0].id}"),
            [*kinds, *span(found), *_reading(found, nodes)],
        )
    for id_, word in sorted(words.items()):
        tag = ("nif:posTag", _text(word.upos))
        yield nodes[id_], [("rdf:type", _term("nif:Word")), *span(word), tag]


def _sentence(sentence: Sentence, file: str, start: int) -> _Description:
    return [
        *(("rdf:type", _term(f"nif:{kind}")) for kind in ("Context", "Sentence", "RFC5147String")),
        ("nif:isString", _text(sentence.text)),
        ("nif:beginIndex", _index(0)),
        ("nif:endIndex", _index(len(sentence.text))),
        ("dcterms:source", _text(file)),
        ("dk:offset", Literal(start)),
        ("dk:rewrittenAs", _text(sentence.rewritten, "es")),
    ]


def _reading(found: Preposition, words: dict[int, NamedNode]) -> _Description:
    confidence = None
    if found.confidence is not None:
        confidence = Literal(f"{found.confidence:.4f}", datatype=_term("xsd:decimal"))
    return [
        ("dk:head", words[found.head.id] if found.head else None),
        ("dk:object", words[found.object.id]),
        ("dk:hasSense", _link(found._details.sense_iri())),
        ("dk:hasFrame", _link(found.frame)),
        ("dk:relationCode", _text(found.relation)),
        ("dk:functionCode", _text(found.function)),
        ("dk:decidedBy", _text(found.decided_by)),
        ("dk:confidence", confidence),
        ("dk:gloss", _text(found.gloss, "es")),
        ("dk:rewrittenAs", _text(found.replacement, "es")),
    ]


def _term(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(QUERY_PREFIXES[prefix] + local)


def _link(iri: str | None) -> NamedNode | None:
    with suppress(ValueError):  # a frame written as a blank node has no IRI to link to
        return NamedNode(iri or "")
    return None


def _text(text: str | None, language: str | None = None) -> Literal | None:
    return None if text is None else Literal(_SURROGATE.sub("\ufffd", text), language=language)


def _index(offset: int) -> Literal:
    return Literal(str(offset), datatype=_term("xsd:nonNegativeInteger"))
