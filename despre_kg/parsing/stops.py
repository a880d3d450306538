"""Decides which stops end a sentence."""

import re
from collections.abc import Iterator

from despre_kg.parsing.abbreviations import ends_sentence
from despre_kg.parsing.spanish.shortenings import FILE_ENDINGS
from despre_kg.parsing.tokens import CLOSERS, EMOTICON, OPENERS, STOPS, Span, is_emoji
from despre_kg.parsing.word_kinds import inflections, likeliest_cell

_RUN_ON = re.compile(r"(?<![\w.@/\\'`=_-])[^\W\d_]{2,}[.?!]+[^\W\d_]+(?=[ ,])")


def sentence_spans(text: str, spans: list[Span]) -> Iterator[list[Span]]:
    """Yield the tokens of each sentence of one paragraph."""
    first = 0
    for at, (_, end) in enumerate(spans):
        if text[end - 1] in STOPS and at >= first:
            last = _last_closer(text, spans, at)
            before = text[slice(*spans[at - 1])] if at > first else ""
            is_item_number = at == first + 1 and len(before) <= 2 and before.isdigit()
            if (
                last + 1 < len(spans)
                and not is_item_number
                and _ends(text, spans, before, at, last)
            ):
                yield spans[first : last + 1]
                first = last + 1
    if first < len(spans):
        yield spans[first:]


def _last_closer(text: str, spans: list[Span], at: int) -> int:
    """Pass over the quotes and brackets that touch a stop, and over any emoji."""
    while at + 1 < len(spans):
        start, end = spans[at + 1]
        touches = start == spans[at][1] and text[start] in CLOSERS
        if not (touches or is_emoji(text[start]) or EMOTICON.fullmatch(text, start, end)):
            break
        at += 1
    return at


def _ends(text: str, spans: list[Span], before: str, stop: int, last: int) -> bool:
    token, following = text[slice(*spans[stop])], text[slice(*spans[last + 1])]
    if token[0] not in STOPS:
        return ends_sentence(token, following)
    if spans[last + 1][0] == spans[last][1]:  # with no space between
        closes = stop == last and _touches_word(text, spans[stop][0])  # not "!Qué bien!"
        if following[0] in "¿¡" or (following.istitle() and (closes or token == ".")):
            return True
        return closes and len(token) == 1 and _runs_on(text, spans, stop)
    if following in OPENERS and last + 2 < len(spans):
        # "¿Vienes? -dijo" goes on; "¿Vienes? -No" does not.
        return following in "¿¡" or not text[spans[last + 2][0]].islower()
    if token == "." and text[spans[last][0]] not in CLOSERS:
        # People who type in lower case still end their sentences.
        opens = following[0].isalnum() or following[0] in "@#•"
        return opens and (not following[0].islower() or len(before) > 3)
    return following[0].isupper() or following[0].isdigit()


def _touches_word(text: str, stop: int) -> bool:
    return text[max(stop - 12, 0) : stop].rstrip("?!")[-1:].isalnum()


def _runs_on(text: str, spans: list[Span], stop: int) -> bool:
    """Whether Spanish words touch a stop on both sides: *roto.lo devolví*, but not *sys.path*."""
    mark, following = text[spans[stop][0]], text[slice(*spans[stop + 1])]
    at = stop
    while at > max(stop - 9, 0) and text[spans[at][0]] in "?!":
        at -= 1
    start, end = spans[max(at - (mark == "."), 0)]
    if mark == "…" or not _RUN_ON.match(text, start) or not inflections(following):
        return False
    if mark != ".":  # but "¿vienes?preguntó" goes on
        return not likeliest_cell(following).startswith("V:past3")
    is_file = following.lower() in FILE_ENDINGS and following != "es"
    return not is_file and bool(inflections(text[start:end]))
