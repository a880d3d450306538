"""Finds the tokens and the sentences of a paragraph, as offsets into it."""

import re
import unicodedata
from collections.abc import Iterator

Span = tuple[int, int]

# Never the end of a sentence: something always follows. None has more than five letters.
TITLES = (
    "sr|sra|srta|sres|sras|dr|dra|dres|dña|prof|profa|lic|ing|arq|gral|sto|sta|excmo|excma"
    "|ilmo|ilma|mr|mrs|av|avda|art|arts|núm|pág|págs|pp|cap|vol|fig|tel|ej|aprox|vs|cf|dpto"
    "|cnel|tte|sgto|pdte|mons|lcdo|lcda|ldo|mtro|mtra|pza|avd|ctra|depto|nro|núms|tfno|cfr|op"
)
_ABBREVIATIONS = "etc|ud|uds|vd|vds|cía|ltda|inc|ptas|jr|hnos|admón|izq|izda|dcha|máx|mín|cit|ibíd"
_TOKEN = re.compile(
    rf"""[a-zA-Záéíóúñ]++(?=[\ ,]) | (?=\S)(?:          # most tokens: settled at once
      [^\W\d_]++(?=[\s,]) | [,;"()]
    | (?:https?://|www\.)[^\s<>"«»“”]*[^\s<>"«»“”.,;:!?)\]'’…]
    | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
    | (?:EE|CC|RR|JJ|FF)\.\s{{0,3}}(?:UU|AA|OO|HH)\b\.?
    | (?:[ap]\.\s{{1,3}}m|[ad]\.\s{{1,3}}C|p\.\s{{0,3}}ej)\.
    | (?:\d{{1,3}}|[^\W\d_]{{1,2}})\.[ºª]               # 1.º, n.º, M.ª
    | (?:[^\W\d_]\.){{2,}}                              # S.A., a.m.
    | (?:(?i:{TITLES}|{_ABBREVIATIONS})|[A-ZÁÉÍÓÚÑ])\.(?!\.|\s*+$)
    | s\.(?=\s{{1,3}}[IVX]+\b)                          # s. XIX
    | [@\#]?\w+(?:(?:[-‐‑/'’+&·]
        | -[ \t]?(?:\r?\n|\r)[ \t]*+                    # a word broken at the end of a line
        | (?<=\d)[.,:](?=\d)
        | \.(?=(?:com|org|net|es)\b))\w+)*
      (?:(?<=\d)%)?
    | \.{{2,}}
    | [\U0001f1e6-\U0001f1ff]{{2}}                      # a flag
    | \S(?:\u200d[^\w\s])*                              # with emoji joined into one
    )""",
    re.VERBOSE,
)
_MAY_END_SENTENCE = re.compile(rf"(?i:{_ABBREVIATIONS})\.|\w\.|(?!p\.\s*ej)[^.]*\..*\.", re.DOTALL)
STOPS = ".!?…"
CLOSERS = "\"'»”’›)]"
OPENERS = "¿¡\"'«“‘„‹([-–—―"
# With a capital, these begin a sentence far more often than a name.
SENTENCE_OPENERS = frozenset(
    "el la los las un una en no se es su sus por pero esto este esta estos estas yo él ella luego "
    "después al con para sin según desde tras cuando si y lo me nos hay ayer hoy ahora además "
    "también así aunque".split()
)


def token_spans(text: str) -> list[Span]:
    """Return the start and end of every token."""
    return [match.span() for match in _TOKEN.finditer(text)]


def sentence_spans(text: str) -> Iterator[list[Span]]:
    """Yield the tokens of each sentence of one paragraph."""
    spans = token_spans(text)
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


def is_emoji(character: str) -> bool:
    """Whether a character is a pictograph, counting those too new for this Python to know."""
    return character >= "\u2190" and unicodedata.category(character) in ("So", "Cn")


def _last_closer(text: str, spans: list[Span], at: int) -> int:
    """Pass over the quotes and brackets that touch a stop, and over any emoji."""
    while at + 1 < len(spans):
        start = spans[at + 1][0]
        if not (is_emoji(text[start]) or (start == spans[at][1] and text[start] in CLOSERS)):
            break
        at += 1
    return at


def _ends(text: str, spans: list[Span], before: str, stop: int, last: int) -> bool:
    token, following = text[slice(*spans[stop])], text[slice(*spans[last + 1])]
    if token[0] not in STOPS:  # an abbreviation
        return _MAY_END_SENTENCE.fullmatch(token) is not None and (
            following in "¿¡" or (following.istitle() and following.lower() in SENTENCE_OPENERS)
        )
    if spans[last + 1][0] == spans[last][1]:  # with no space between
        return following[0] in "¿¡" or (token == "." and following.istitle())
    if following in OPENERS and last + 2 < len(spans):
        # "¿Vienes? -dijo" goes on; "¿Vienes? -No" does not.
        return following in "¿¡" or not text[spans[last + 2][0]].islower()
    if token == "." and text[spans[last][0]] not in CLOSERS:
        # People who type in lower case still end their sentences.
        opens = following[0].isalnum() or following[0] in "@#•"
        return opens and (not following[0].islower() or len(before) > 3)
    return following[0].isupper() or following[0].isdigit()
