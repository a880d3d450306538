"""Cuts a text into sentences, telling a hard-wrapped line from one that ends a paragraph."""

import re
from collections.abc import Iterator

from despre_kg.parsing.tokens import Span, sentence_spans, token_spans

MAX_TOKENS = 400  # head scores take memory in the square of a sentence's length
_LINE = re.compile(r"[^\r\n]+")
# No sentence goes on across one of these.
SURE_BREAK = re.compile(r"\n[ \t]*\r?\n|[a-zñáéíóú]{6}\.\r?\n(?=[A-Z¿¡])")
_WRAP_WIDTH = range(50, 121)


def split_sentences(text: str, lines: bool = False) -> Iterator[list[Span]]:
    """Yield the offsets in `text` of each sentence's tokens."""
    blocks = (match.span() for match in _LINE.finditer(text)) if lines else _paragraphs(text)
    for start, end in blocks:
        block = text[start:end]
        for spans in [token_spans(block)] if lines else sentence_spans(block):
            for first in range(0, len(spans), MAX_TOKENS):
                yield [(start + a, start + b) for a, b in spans[first : first + MAX_TOKENS]]


def _paragraphs(text: str) -> Iterator[Span]:
    start = end = 0
    previous = ""
    for match in _LINE.finditer(text):
        line = match[0].strip()
        adjacent = text[end : match.start()] in ("\n", "\r\n", "\r")
        if not (previous and line and adjacent and _continues(previous, line)):
            yield start, end
            start = match.start()
        previous, end = line, match.end()
    yield start, end


def _continues(previous: str, line: str) -> bool:
    """Whether `line` goes on from the line before. A short line with no stop is a title."""
    return line[0].islower() or previous[-1] in ",;" or len(previous) in _WRAP_WIDTH
