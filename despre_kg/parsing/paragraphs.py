"""Tells a hard-wrapped line from a title, a list item, or a sentence on a line of its own."""

import re
from collections.abc import Iterator
from itertools import pairwise

from despre_kg.parsing.spanish.shortenings import TITLES
from despre_kg.parsing.spanish.small_words import SELDOM_FINAL, SENTENCE_OPENERS, UNFINISHED
from despre_kg.parsing.tokens import CLOSERS, OPENERS, STOPS, Span, is_emoji

# Nothing on one side of these bears on the other, so a stream can be cut there. Six letters are
# too many for an abbreviation.
SURE_BREAK = re.compile(r"\n[ \t]*+\r?\n|\.(?<=[a-zñáéíóú]{6}\.)(?:\r?\n|\r)(?=[A-Z¿¡])")
_LINE = re.compile(r"[^\r\n\v\x85\u2028\u2029]+")
_ONE_LINE_END = ("\n", "\r\n", "\r", "\r\r\n", "\v", "\x85", "\u2028")
_LIST_ITEM = re.compile(r"(?:[•·▪◦*–—-]|#{1,6}|\d{1,2}[.)]|[a-z]\))\s")
_ABBREVIATION = re.compile(rf"\W*(?:(?i:{'|'.join(sorted(TITLES))})|EE|CC|RR|JJ|FF|D|p)\.")
_INNER_STOP = re.compile(r"[.!?…]\W{1,4}[A-ZÁÉÍÓÚ]|:$")
_NARROWEST, _WIDE, _WIDEST = 30, 55, 200  # columns at which text is wrapped
_LINES_AHEAD = 12


def paragraphs(text: str) -> Iterator[Span]:
    """Yield the stretches of a text within which a line end is only a space."""
    for block in _blocks(text):
        lines = [text[start:end].strip() for start, end in block]
        first = 0
        for at in range(len(lines)):
            if at + 1 == len(lines) or not _goes_on(lines, first, at):
                yield block[first][0], block[at][1]
                first = at + 1


def _blocks(text: str) -> Iterator[list[Span]]:
    """Yield each run of lines with no blank line or sure break between them."""
    block: list[Span] = []
    for line in _LINE.finditer(text):
        if line[0].isspace():
            continue
        if block:
            end = block[-1][1]
            if text[end : line.start()] not in _ONE_LINE_END or SURE_BREAK.match(text, end - 1):
                yield block
                block = []
        block.append(line.span())
    if block:
        yield block


def _goes_on(lines: list[str], first: int, at: int) -> bool:
    """Whether the paragraph that began on line `first` goes on after line `at`."""
    line, following = lines[at], lines[at + 1]
    last_word = line.rsplit(None, 1)[-1]
    if len(last_word) > 2 and line[-1] in STOPS and following[0].isupper():  # the usual case
        return _ABBREVIATION.fullmatch(last_word) is not None
    next_word = following.split(None, 1)[0]
    # A careful writer starts sentences with a capital, so a small letter means that one goes on.
    careful = not lines[first][:8].lstrip(OPENERS)[:1].islower() and not line.isupper()
    lower = next_word.lstrip(OPENERS)[:1].islower() or (line.isupper() and following.isupper())
    if _ABBREVIATION.fullmatch(last_word):
        return True
    if _has_stop(line):
        is_initial = len(last_word) == 2 and last_word.isupper()
        return ((lower and careful) or is_initial) and _is_full(lines, at)
    if _is_unfinished(last_word) or (line[-1] == "," and lower):
        return True
    if careful and last_word in SELDOM_FINAL and (lower or _is_full(lines, at)):
        return True
    if line[-1] == "-" and line[-2:-1].isalnum() and following[0].isalnum():
        return True
    if line[-1] == ":" and following[0] in "-–—―":  # a character speaks
        return False
    if _LIST_ITEM.match(following) and (at == first or _LIST_ITEM.match(lines[first])):
        return False
    return _is_regular(lines, at) or _looks_wrapped(lines, first, at, careful, lower)


def _looks_wrapped(lines: list[str], first: int, at: int, careful: bool, lower: bool) -> bool:
    """Weigh a line that could as well be whole: it has no stop, and its last word may end it."""
    line, following = lines[at], lines[at + 1]
    next_word = following.split(None, 1)[0]
    full = _is_full(lines, at)
    if at > first and full and (careful or len(line) >= _WIDE):
        return True
    if lower and careful:
        return len(line) <= _WIDEST and (
            (full and next_word in UNFINISHED) or _stop_ahead(lines, at, careful)
        )
    if next_word[0] in "¿¡" or (at > 0 and not _has_stop(lines[at - 1]) and not careful):
        return False
    if lower:
        return full and len(line) >= _WIDE and _stop_ahead(lines, at, careful)
    if line.isupper() or next_word.strip(OPENERS + ",").lower() in SENTENCE_OPENERS:
        return False
    # A name, or the first word after a title: only the shape of the lines can tell.
    prose_follows = at + 2 < len(lines) and not _has_stop(following) and _is_full(lines, at + 1)
    return full and (len(line) >= _WIDE or prose_follows) and _stop_ahead(lines, at, False)


def _has_stop(line: str) -> bool:
    return line.rstrip(CLOSERS).endswith(tuple(STOPS)) or is_emoji(line[-1])


def _is_unfinished(word: str) -> bool:
    word = word.lower() if len(word) > 1 and word.isupper() else word  # but "Anexo A" is whole
    return word in UNFINISHED


def _with_next_word(line: str, following: str) -> int:
    return len(line) + 1 + len(following.split(None, 1)[0])


def _is_full(lines: list[str], at: int) -> bool:
    """Whether the next word would hardly have fitted, by the width of the lines around."""
    width = max(_NARROWEST, *map(len, lines[max(at - 2, 0) : at + 3]))
    return width <= _WIDEST and _with_next_word(lines[at], lines[at + 1]) > 0.9 * width


def _is_regular(lines: list[str], at: int) -> bool:
    """Whether this is one of four lines in a row that a program wrapped at a single width."""
    if len(lines[at]) < _NARROWEST:
        return False
    for start in range(max(at - 3, 0), min(at + 1, len(lines) - 4)):
        run = lines[start : start + 5]
        width = max(map(len, run))
        if _WIDE <= width <= _WIDEST and all(
            _with_next_word(*two) > width for two in pairwise(run)
        ):
            return True
    return False


def _stop_ahead(lines: list[str], at: int, ragged: bool) -> bool:
    """Whether the next lines lead on to the end of a sentence, as those of prose do.

    With `ragged`, they may be short lines broken by hand.
    """
    for ahead in range(at + 1, min(at + 1 + _LINES_AHEAD, len(lines))):
        line = lines[ahead]
        if len(line) > _WIDEST or (line[0] in "¿¡" and not ragged):
            return False
        if _has_stop(line) or _INNER_STOP.search(line):
            return True
        if ahead + 1 < len(lines) and not (
            _is_full(lines, ahead)
            or (ragged and len(line) < _WIDE and lines[ahead + 1][0].islower())
            or _is_unfinished(line.rsplit(None, 1)[-1])
        ):
            return False
    return False
