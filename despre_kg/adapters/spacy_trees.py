"""Reads spaCy's trees."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from despre_kg.adapters.library import Library
from despre_kg.errors import InputError
from despre_kg.parse import Parse, Parser, Tree, Word
from despre_kg.parsing.trees import find_cycle

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span, Token

_NEEDLESS = ["ner", "despre", "merge_noun_chunks", "merge_entities"]


def load_spacy(name: str) -> Library:
    """Load an installed pipeline, or one saved in a folder."""
    try:
        import spacy
    except ImportError as error:
        raise InputError(f"spaCy cannot be imported ({error}); run: pip install spacy") from None
    try:
        nlp = spacy.load(name, exclude=_NEEDLESS)
    except (OSError, ValueError, ImportError, AttributeError) as error:
        cause = str(error).strip().partition("\n")[0]
        raise InputError(
            f"the spaCy pipeline {name!r} is not installed; get it with: "
            f"python -m spacy download {name}"
            if "[E050]" in cause
            else f"the spaCy pipeline {name!r} cannot be loaded: {cause}"
        ) from None
    if nlp.lang not in ("es", "xx"):
        raise InputError(f"the spaCy pipeline {name!r} is for {nlp.lang!r}, not for Spanish")
    if not nlp("Una olla de barro.").has_annotation("DEP"):
        raise InputError(f"the spaCy pipeline {name!r} has no parser; try es_core_news_sm")

    def as_one_sentence(text: str) -> "Doc":
        doc = nlp.make_doc(text)
        for token in doc[1:]:
            token.is_sent_start = False
        return doc

    def parse(texts: Iterable[str]) -> Iterator[list[Word]]:
        return (_words(doc[:]) for doc in nlp.pipe(map(as_one_sentence, texts), batch_size=64))

    return parse


def trees_of(doc: "Doc") -> Iterator[Tree]:
    """Yield the sentences of a parsed Doc, without their white-space tokens."""
    for sentence in doc.sents:
        if tokens := _word_tokens(sentence):
            span = doc[tokens[0].i : tokens[-1].i + 1]
            yield Tree(span.text, span.start_char, _words(span))


def parses_of_text(doc: "Doc", parser: Parser) -> Iterator[Parse]:
    """Parse a Doc that has no trees, within its sentences if it has those."""
    text = doc.text
    if not doc.has_annotation("SENT_START"):
        yield from parser.parse(text)
        return
    for sentence in doc.sents:
        for parse in parser.parse(re.sub(r"\s", " ", sentence.text), lines=True):
            start = sentence.start_char + parse.start
            yield replace(parse, text=text[start : start + len(parse.text)], start=start)


def _word_tokens(span: "Span") -> list["Token"]:
    return [token for token in span if not token.is_space]


def _words(span: "Span") -> list[Word]:
    tokens = _word_tokens(span)
    ids = {token.i: id_ for id_, token in enumerate(tokens, 1)}
    heads = [next((ids[above.i] for above in t.ancestors if above.i in ids), 0) for t in tokens]
    if find_cycle([0, *heads]):
        raise InputError(f"the heads of the sentence at token {span.start} do not make a tree")
    return [
        Word(
            ids[token.i],
            token.text,
            token.lemma_ or "_",
            token.pos_ or "_",
            str(token.morph) or "_",
            head,
            (token.dep_ or "dep") if head else "root",
            token.idx - span.start_char,
            token.idx - span.start_char + len(token),
        )
        for token, head in zip(tokens, heads, strict=True)
    ]
