"""Finds the tokens and the sentences of a text, as offsets into it."""

import re
from collections.abc import Iterator

Span = tuple[int, int]

# Never the end of a sentence: something always follows.
_TITLES = (
    "sr|sra|srta|sres|sras|dr|dra|dres|dña|prof|profa|lic|ing|arq|gral|sto|sta|excmo|excma"
    "|ilmo|ilma|mr|mrs|av|avda|art|arts|núm|pág|págs|pp|cap|vol|fig|tel|ej|aprox|vs|cf|dpto"
)
_ABBREVIATIONS = "etc|ud|uds|vd|vds|cía|ltda|inc|ptas|jr"
_LETTER = r"[\w\u0300-\u036f\u00ad\u200b\u2060]"
_TOKEN = re.compile(
    rf"""[^\W\d_]+(?=[ ,])                              # most words: settled at once
    | (?:https?://|www\.)[^\s<>"«»“”]*[^\s<>"«»“”.,;:!?)\]']
    | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
    | (?:EE|CC|RR|JJ|FF)\.[ \u00a0]?(?:UU|AA|OO|HH)\b\.?
    | (?:[^\W\d_]\.){{2,}}                               # S.A., a.m.
    | (?:(?i:{_TITLES}|{_ABBREVIATIONS})|[A-ZÁÉÍÓÚÑ])\.(?!\.|\s*$)
    | [@\#]?{_LETTER}+(?:(?:[-/'’+&·]|(?<=\d)[.,:](?=\d)|\.(?=(?:com|org|net|es)\b)){_LETTER}+)*
      (?:(?<=\d)%)?
    | \.{{2,}}
    | [\U0001f1e6-\U0001f1ff]{{2}}                       # a flag
    | [^\s\ufeff](?:[\ufe0f\u20e3\U0001f3fb-\U0001f3ff]|\u200d\S)*
    """,
    re.VERBOSE,
)
_MAY_END_SENTENCE = re.compile(rf"(?i:{_ABBREVIATIONS})\.|.*\..*\.")
_STOPS = frozenset(".!?…")
_CLOSERS = frozenset("\"'»”’)]")
_OPENERS = frozenset("¿¡\"'«“‘([-–—")
_SENTENCE_OPENERS = frozenset(
    "el la los las un una en no se es su sus por pero esto este esta "
    "yo él ella luego después".split()
)


def token_spans(text: str) -> list[Span]:
    """Return the start and end of every token."""
    return [match.span() for match in _TOKEN.finditer(text)]


def sentence_spans(text: str) -> Iterator[list[Span]]:
    """Yield the tokens of each sentence of one paragraph."""
    spans = token_spans(text)
    first = 0
    for at, (_, end) in enumerate(spans):
        if text[end - 1] in _STOPS and at >= first:
            last = _last_closer(text, spans, at)
            if last + 1 < len(spans) and _ends_sentence(text, spans, at, last + 1):
                yield spans[first : last + 1]
                first = last + 1
    if first < len(spans):
        yield spans[first:]


def _last_closer(text: str, spans: list[Span], at: int) -> int:
    """Pass over the quotes and brackets that touch a stop."""
    while (
        at + 1 < len(spans)
        and spans[at + 1][0] == spans[at][1]
        and text[spans[at + 1][0]] in _CLOSERS
    ):
        at += 1
    return at


def _ends_sentence(text: str, spans: list[Span], stop: int, after: int) -> bool:
    token, following = text[slice(*spans[stop])], text[slice(*spans[after])]
    if token[0] not in _STOPS:  # an abbreviation
        return (
            _MAY_END_SENTENCE.fullmatch(token) is not None
            and following.istitle()
            and following.lower() in _SENTENCE_OPENERS
        )
    touching = spans[after][0] == spans[after - 1][1]
    if touching:
        return following[0] in "¿¡" or (token == "." and following.istitle())
    if following in _OPENERS and after + 1 < len(spans):
        # "¿Vienes? -dijo" goes on; "¿Vienes? -No" does not.
        return following in "¿¡" or not text[spans[after + 1][0]].islower()
    if token == "." and after == stop + 1:
        # People who type in lower case still end their sentences.
        previous = text[slice(*spans[stop - 1])] if stop else ""
        return following[0].isalnum() and (not following[0].islower() or len(previous) > 3)
    return following[0].isupper() or following[0].isdigit()
