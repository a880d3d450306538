"""Tells a hyphen that was typed for a dash from one that joins: *-Es de oro-añadió*."""

import re
from bisect import bisect_left

from despre_kg.parsing.spanish.small_words import (
    ARTICLES,
    CLITICS,
    CONJUNCTIONS,
    PREFIXES,
    PREPOSITIONS,
)
from despre_kg.parsing.tokens import Span
from despre_kg.parsing.word_kinds import inflections, is_finite_verb, likeliest_cell

_HYPHEN = re.compile(r"-(?<=[^\W\d_]-)(?=[^\W\d_])")
_OPENING_DASH = re.compile(r"(?<!\S)[-–—](?:[¿¡]|[^\W\d_])|^[-–—]")
_SMALL = ARTICLES | CLITICS | CONJUNCTIONS | PREPOSITIONS
_NARRATIVE = ("V:past", "V:impf")
_REACH = 300  # characters, back to a dash that this one may close


def with_dashes(text: str, spans: list[Span]) -> list[Span]:
    """Split the tokens in which a hyphen sets off speech or an aside."""
    last_dash = -_REACH
    for hyphen in map(re.Match.start, _HYPHEN.finditer(text)):
        at = bisect_left(spans, (hyphen + 1, 0)) - 1
        start, end = spans[at]
        left, right = text[start:hyphen], text[hyphen + 1 : end]
        if left.isalpha() and right.isalpha() and left.lower() not in PREFIXES:
            opening = _OPENING_DASH.search(text, max(start - _REACH, 0), start + 1)
            if _is_dash(left, right, opening is not None or hyphen - last_dash < _REACH):
                last_dash = hyphen
                spans[at : at + 1] = [(start, hyphen), (hyphen, hyphen + 1), (hyphen + 1, end)]
    return spans


def _is_dash(left: str, right: str, opened: bool) -> bool:
    if inflections(left + right):  # a word that was once broken at the end of a line
        return False
    if is_finite_verb(right) and right.islower():
        told = likeliest_cell(right).startswith(_NARRATIVE) and len(right) > 3
        return opened or (told and bool(inflections(left)))
    if opened and len(left) > 1:
        return right in _SMALL or is_finite_verb(left) or likeliest_cell(right).startswith("V:pres")
    return False
