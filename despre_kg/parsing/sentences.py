"""Cuts a text into sentences of tokens, none too long to parse."""

import logging
import re
from collections import deque
from collections.abc import Container, Iterator

from despre_kg.parsing.abbreviations import with_abbreviations
from despre_kg.parsing.dashes import with_dashes
from despre_kg.parsing.inline_markup import Markup, Unmarked
from despre_kg.parsing.paragraphs import paragraphs
from despre_kg.parsing.plain import PlainText
from despre_kg.parsing.stops import sentence_spans
from despre_kg.parsing.tokens import STOPS, Span, token_spans

logger = logging.getLogger(__name__)

MAX_TOKENS = 400  # head scores take memory in the square of a sentence's length
MAX_TOKEN_CHARACTERS = 1000
_LINE = re.compile(r"[^\r\n]+")
_ONLY_SPACES = re.compile(r"[^\S\r\n]*")


def split_sentences(
    text: str, lines: bool = False, warn: bool = True, abbreviations: Container[str] = ()
) -> Iterator[list[Span]]:
    """Yield the offsets in `text` of each sentence's tokens. What is too long comes in pieces.

    The span of markup is a `Markup`. `abbreviations` are further ones, in lower case with no stop.
    """
    for spans in _whole_sentences(text, lines, abbreviations):
        start, end = spans[0][0], spans[-1][1]
        count = len(spans)
        if end - start > MAX_TOKEN_CHARACTERS:
            spans = [piece for span in spans for piece in _pieces(span)]
        if warn and (len(spans) > count or count > MAX_TOKENS):
            warn = False
            logger.warning(
                "too long, so cut into pieces of at most %s: %r…",
                f"{MAX_TOKENS} tokens"
                if count > MAX_TOKENS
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


def _pieces(span: Span) -> list[Span]:
    first, last = span
    if last - first <= MAX_TOKEN_CHARACTERS:
        return [span]
    starts = range(first, last, MAX_TOKEN_CHARACTERS)
    return [(at, min(at + MAX_TOKEN_CHARACTERS, last)) for at in starts]


def _to_last_stop(text: str, piece: list[Span]) -> int:
    """A long line may hold many sentences, so it is best cut between two of them."""
    lengths = range(len(piece), len(piece) // 2, -1)
    return next((n for n in lengths if text[slice(*piece[n - 1])] in STOPS), len(piece))


def _whole_sentences(text: str, lines: bool, taught: Container[str]) -> Iterator[list[Span]]:
    if not lines:
        yield from _with_marks(text, Unmarked(text), False, taught)
        return
    for line in _LINE.finditer(text):
        sentences = _with_marks(line[0], Unmarked(line[0]), True, taught)
        shift = line.start()
        if spans := [
            Markup(span[0] + shift, span[1] + shift)
            if type(span) is Markup
            else (span[0] + shift, span[1] + shift)
            for spans in sentences
            for span in spans
        ]:
            yield spans


def _of_words(unmarked: Unmarked, whole: bool, taught: Container[str]) -> Iterator[list[Span]]:
    plain = PlainText(unmarked.text)
    for start, end in [(0, len(plain.text))] if whole else paragraphs(plain.text):
        paragraph = plain.text[start:end]
        tokens = with_dashes(paragraph, token_spans(paragraph))
        tokens = with_abbreviations(paragraph, tokens, taught)
        for spans in filter(None, [tokens]) if whole else sentence_spans(paragraph, tokens):
            yield unmarked.in_original(plain.in_original(spans, start))


def _with_marks(
    text: str, unmarked: Unmarked, whole: bool, taught: Container[str]
) -> Iterator[list[Span]]:
    """Put each mark into the sentence that it opens, closes or lies in."""
    marks = deque(unmarked.marks)
    for spans in _of_words(unmarked, whole, taught):
        if marks:
            before = []
            while marks and marks[0].start < spans[0][0]:
                before.append(marks.popleft())
            *alone, same_line = _by_line(text, [*before, spans[0]])
            yield from alone
            spans = same_line + _merged(spans, marks)[1:]
            while (
                marks and marks[0] not in unmarked.opening and _adjoins(text, spans[-1], marks[0])
            ):
                spans.append(marks.popleft())
        yield spans
    yield from _by_line(text, list(marks))


def _merged(spans: list[Span], marks: deque[Markup]) -> list[Span]:
    """Take the marks that lie between some tokens. One inside a token is part of it."""
    merged: list[Span] = []
    for span in spans:
        while marks and marks[0].start < span[1]:
            if (mark := marks.popleft()).start < span[0]:
                merged.append(mark)
        merged.append(span)
    return merged


def _adjoins(text: str, left: Span, right: Span) -> bool:
    return _ONLY_SPACES.fullmatch(text, left[1], right[0]) is not None


def _by_line(text: str, spans: list[Span]) -> list[list[Span]]:
    lines: list[list[Span]] = []
    for span in spans:
        if not lines or not _adjoins(text, lines[-1][-1], span):
            lines.append([])
        lines[-1].append(span)
    return lines
