"""Cuts a text into sentences of tokens, none too long to parse."""

import logging
import re
from collections.abc import Iterator

from despre_kg.parsing.paragraphs import paragraphs
from despre_kg.parsing.plain import PlainText
from despre_kg.parsing.tokens import STOPS, Span, sentence_spans, token_spans

logger = logging.getLogger(__name__)

MAX_TOKENS = 400  # head scores take memory in the square of a sentence's length
MAX_TOKEN_CHARACTERS = 1000
_LINE = re.compile(r"[^\r\n]+")


def split_sentences(text: str, lines: bool = False, warn: bool = True) -> Iterator[list[Span]]:
    """Yield the offsets in `text` of each sentence's tokens. What is too long comes in pieces."""
    for spans in _whole_sentences(text, lines):
        start, end = spans[0][0], spans[-1][1]
        count = len(spans)
        if end - start > MAX_TOKEN_CHARACTERS:
            spans = [
                (at, min(at + MAX_TOKEN_CHARACTERS, last))
                for first, last in spans
                for at in range(first, last, MAX_TOKEN_CHARACTERS)
            ]
        if warn and (len(spans) > count or count >= MAX_TOKENS):
            warn = False
            logger.warning(
                "too long, so cut into pieces of at most %s: %r…",
                f"{MAX_TOKENS} tokens"
                if count >= MAX_TOKENS
                else f"{MAX_TOKEN_CHARACTERS} characters without a space",
                text[start : start + 30],
                extra={"offset": start},
            )
        first = 0
        while len(spans) - first > MAX_TOKENS:
            piece = spans[first : first + MAX_TOKENS]
            length = _to_last_stop(text, piece) if lines else MAX_TOKENS
            yield piece[:length]
            first += length
        yield spans[first:]


def _to_last_stop(text: str, piece: list[Span]) -> int:
    """A long line may hold many sentences, so it is best cut between two of them."""
    lengths = range(len(piece), len(piece) // 2, -1)
    return next((n for n in lengths if text[slice(*piece[n - 1])] in STOPS), len(piece))


def _whole_sentences(text: str, lines: bool) -> Iterator[list[Span]]:
    if lines:
        for line in _LINE.finditer(text):
            plain = PlainText(line[0])
            if spans := plain.in_original(token_spans(plain.text), 0):
                yield [(line.start() + start, line.start() + end) for start, end in spans]
        return
    plain = PlainText(text)
    for start, end in paragraphs(plain.text):
        for spans in sentence_spans(plain.text[start:end]):
            yield plain.in_original(spans, start)
