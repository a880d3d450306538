"""Analyses as RDF: NIF for the text and its offsets, with whole trees and links into the ontology.

Each chunk is a whole Turtle document with no blank nodes, so outputs can be cut between chunks
and concatenated.
"""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from despre_kg.common.cache import content_hash
from despre_kg.document import Document, Preposition, Sentence
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.origins import SentenceOrigin, field_text, origins
from despre_kg.formats.spans import Span, own_spans
from despre_kg.graph.vocabulary import QUERY_PREFIXES, field_iri
from despre_kg.parse import Word

TEXT = "https://w3id.org/despre-kg/text/"

_PREFIXES = {name: QUERY_PREFIXES[name] for name in ("dcterms", "dk", "field", "nif", "xsd")}
_SURROGATE = re.compile("[\ud800-\udfff]")  # stands for a byte that was not UTF-8

_Description = Iterable[tuple[str, NamedNode | Literal | None]]


def turtle_chunk(document: Document, chunk: Chunk) -> str:
    """Return the Turtle for the sentences of one chunk."""
    triples = [
        triple
        for sentence, origin in zip(document.sentences, origins(document, chunk), strict=True)
        for triple in sentence_triples(sentence, origin, sentence_key(sentence, chunk))
    ]
    turtle = serialize(triples, format=RdfFormat.TURTLE, prefixes=_PREFIXES)
    return turtle.decode() if turtle else ""


def sentence_key(sentence: Sentence, chunk: Chunk) -> str:
    """Name a sentence by place and content, so by nothing that depends on how work was shared."""
    place = f"{chunk.name}\0{chunk.start + sentence.start}\0{sentence.text}"
    return content_hash(place.encode(errors="surrogatepass"))


def sentence_triples(sentence: Sentence, origin: SentenceOrigin, key: str) -> Iterator[Triple]:
    """Yield all that is said about a sentence, its prepositions and its words."""
    for subject, description in _resources(sentence, origin, f"{TEXT}{key}#"):
        for predicate, value in description:
            if value is not None:
                yield Triple(subject, _term(predicate), value)


def _resources(
    sentence: Sentence, origin: SentenceOrigin, base: str
) -> Iterator[tuple[NamedNode, _Description]]:
    context = NamedNode(f"{base}char=0,{len(sentence.text)}")
    yield context, _sentence(sentence, origin)

    def anchor(span: Span | None) -> _Description:
        yield "nif:referenceContext", context
        if span:
            yield "nif:anchorOf", _text(sentence.text[slice(*span)])
            yield "nif:beginIndex", _index(span[0])
            yield "nif:endIndex", _index(span[1])

    # A saved analysis may have no tree, and then has only these words.
    ends = {w.id: w for p in sentence.prepositions for w in (p.head, p.object) if w}
    words, spans = sentence.words or list(ends.values()), own_spans(sentence)
    uses = [NamedNode(f"{base}preposition={found.words[0].id}") for found in sentence.prepositions]
    # To NIF, two strings with the same offsets are one; so a preposition of one word is that word.
    taken = {(p.start, p.end): use for p, use in zip(sentence.prepositions, uses, strict=True)}
    nodes = {
        word.id: taken.get(spans.get(word.id, (0, 0))) or NamedNode(f"{base}word={word.id}")
        for word in words
    }
    classes: dict[int, set[str]] = {}
    for found, use in zip(sentence.prepositions, uses, strict=True):
        yield use, [*_reading(found, nodes), *anchor((found.start, found.end))]
        for id_, fitted in found._details.slot_classes().items():
            classes.setdefault(id_, set()).update(fitted)
    for word in words:
        node, span = nodes[word.id], spans.get(word.id)
        yield node, [("rdf:type", _term("nif:Word"))]
        if span not in taken:
            yield node, [*anchor(span), ("dk:lemma", _text(word.lemma, "es"))]
        if not span or sentence.text[slice(*span)] != word.text:
            yield node, [("dk:wordForm", _text(word.text))]
        yield node, _syntax(word, nodes if sentence.words else None)
        yield node, (("dk:fits", _link(class_)) for class_ in sorted(classes.get(word.id, ())))


def _sentence(sentence: Sentence, origin: SentenceOrigin) -> _Description:
    return [
        *(("rdf:type", _term(f"nif:{kind}")) for kind in ("Context", "Sentence", "RFC5147String")),
        ("nif:isString", _text(sentence.text)),
        ("nif:beginIndex", _index(0)),
        ("nif:endIndex", _index(len(sentence.text))),
        ("dcterms:source", _text(origin.file)),
        ("dk:placeUnit", _text(origin.unit)),
        ("dk:placeNumber", Literal(origin.number)),
        ("dk:offset", Literal(origin.start)),
        ("dk:rewrittenAs", _text(sentence.rewritten, "es")),
        *((f"field:{name}", _field(value)) for name, value in origin.fields.items()),
    ]


def _reading(found: Preposition, words: dict[int, NamedNode]) -> _Description:
    confidence = None
    if found.confidence is not None:
        confidence = Literal(f"{found.confidence:.4f}", datatype=_term("xsd:decimal"))
    return [
        ("rdf:type", _term("dk:Occurrence")),
        ("rdf:type", _term("nif:Phrase")),
        ("dk:lemma", _text(found.lemma, "es")),
        ("dk:head", words[found.head.id] if found.head else None),
        ("dk:object", words[found.object.id]),
        ("dk:hasSense", _link(found._details.sense_iri())),
        ("dk:hasFrame", _link(found.frame)),
        ("dk:kindCode", _text(found.kind)),
        ("dk:relationCode", _text(found.relation)),
        ("dk:functionCode", _text(found.function)),
        ("dk:decidedBy", _text(found.decided_by)),
        ("dk:confidence", confidence),
        ("dk:gloss", _text(found.gloss, "es")),
        ("dk:rewrittenAs", _text(found.replacement, "es")),
    ]


def _syntax(word: Word, tree: dict[int, NamedNode] | None) -> _Description:
    yield "nif:posTag", _text(word.upos or None)
    if tree:
        yield "dk:wordNumber", Literal(word.id)
        yield from (("dk:feature", _text(f)) for f in word.feats.split("|") if f not in ("", "_"))
        yield "dk:dependsOn", tree.get(word.head)
        yield "dk:deprel", _text(word.deprel)
        yield "nif:nextWord", tree.get(word.id + 1)


@lru_cache(1_000)
def _term(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(field_iri(local) if prefix == "field" else QUERY_PREFIXES[prefix] + local)


@cache
def _link(iri: str | None) -> NamedNode | None:
    with suppress(ValueError):  # a frame written as a blank node has no IRI to link to
        return NamedNode(iri or "")
    return None


def _field(value: object) -> Literal | None:
    if isinstance(value, bool) or (isinstance(value, float) and math.isfinite(value)):
        return Literal(value)
    if isinstance(value, int):
        return Literal(str(value), datatype=_term("xsd:integer"))
    return _text(field_text(value) or None)


def _text(text: str | None, language: str | None = None) -> Literal | None:
    return None if text is None else Literal(_SURROGATE.sub("\ufffd", text), language=language)


def _index(offset: int) -> Literal:
    return Literal(str(offset), datatype=_term("xsd:nonNegativeInteger"))
