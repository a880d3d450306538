"""Finds where a text can be cut in two with no change to its sentences.

A `Cut` is given the start of a longer text. It returns an offset, or 0 if it needs to see more.
"""

import re
from collections.abc import Callable

from despre_kg.parsing.paragraphs import SURE_BREAK
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.tokens import Span

Cut = Callable[[str], int]

_LINE_END = re.compile(r"\n|\r(?=[^\n])")
_BLANK_LINE = re.compile(r"(?:\r\n|\n|\r(?!\n))[ \t]*(?:\r?\n|\r(?=[^\n]))")
_LOOKAHEAD = 3_000  # more text than this never bears on where a sentence starts
_TRIES = 8


def at_line_end(text: str) -> int:
    """Cut after the last line end."""
    return _after_last(_LINE_END, text)


def at_blank_line(text: str) -> int:
    """Cut after the last blank line, as between the sentences of CoNLL-U."""
    return _after_last(_BLANK_LINE, text)


def between_sentences(text: str) -> int:
    """Cut running text at a sure break or, lacking one, where a trial changes no token."""
    if cut := _after_last(SURE_BREAK, text):
        return cut
    whole = _sentences(text, 0, len(text))
    if not whole:
        return len(text.removesuffix("\r"))
    starts = [spans[0][0] for spans in whole if 0 < spans[0][0] < len(text) - _LOOKAHEAD]
    for start in reversed(starts[-_TRIES:]):
        if _sentences(text, 0, start) + _sentences(text, start, len(text)) == whole:
            return start
    return starts[-1] if len(starts) > 4 * _TRIES else 0


def _sentences(text: str, start: int, end: int) -> list[list[Span]]:
    sentences = split_sentences(text[start:end], warn=False)
    return [[(start + a, start + b) for a, b in spans] for spans in sentences]


def _after_last(pattern: re.Pattern[str], text: str) -> int:
    return max((match.end() for match in pattern.finditer(text)), default=0)
