"""Finds the tokens of a paragraph by their shape, as offsets into it."""

import re
import unicodedata

Span = tuple[int, int]

_EMOTICON = r"[:;]-?(?:\)+|\(+|[DPp])|[xX]D+|<3|\^\^"
EMOTICON = re.compile(_EMOTICON)
_TOKEN = re.compile(
    rf"""[a-zA-Záéíóúñ]++(?=[\ ,]) | (?=\S)(?:          # most tokens: settled at once
      [^\W\d_]++(?=[\s,]) | (?<!\S)(?:{_EMOTICON})(?![^\s.,!]) | [,;"()]
    | (?:https?://|www\.)[^\s<>"«»“”]*[^\s<>"«»“”.,;:!?)\]'’…]
    | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
    | [^\W\d_]{{1,30}}+(?:@[sS]?(?!\w)                  # niñ@s
        | (?<=\w\w)\((?i:as?|os?|e?s)\))                # alumno(a)
    | (?i:pa['’´](?!l\b)|(?:al|del)(?=/(?:a|de|la)\b))  # pa' casa, al/a la
    | (?:EE|CC|RR|JJ|FF)\.\s{{0,3}}(?:UU|AA|OO|HH)\b\.?
    | (?:[ap]\.\s{{1,3}}m|[ad]\.\s{{1,3}}C|p\.\s{{0,3}}ej)\.
    | (?:\d{{1,3}}|[^\W\d_]{{1,2}})\.[ºª]               # 1.º, n.º, M.ª
    | (?:[^\W\d_]\.){{2,}}                              # S.A., a.m.
    | s\.(?=\s{{1,3}}[IVX]+\b)                          # s. XIX
    | [@\#]?\w+(?:(?:[-‐‑/'’+&·]
        | -[ \t]?(?:\r?\n|\r)[ \t]*+                    # a word broken at the end of a line
        | (?<=\d)[.,:](?=\d)
        | \.(?=(?:com|org|net|es(?!\ (?:una?|muy)\b))\b))\w+)*
      (?:(?<=\d)%)?
    | \.{{2,}}
    | [\U0001f1e6-\U0001f1ff]{{2}}                      # a flag
    | \S(?:\u200d[^\w\s])*                              # with emoji joined into one
    )""",
    re.VERBOSE,
)
STOPS = ".!?…"
CLOSERS = "\"'»”’›)]"
OPENERS = "¿¡\"'«“‘„‹([-–—―"


def token_spans(text: str) -> list[Span]:
    """Return the start and end of every token. An abbreviation does not yet have its stop."""
    return [match.span() for match in _TOKEN.finditer(text)]


def is_emoji(character: str) -> bool:
    """Whether a character is a pictograph, counting those too new for this Python to know."""
    return character >= "\u2190" and unicodedata.category(character) in ("So", "Cn")
