"""Tokens that the parser is not shown: markup, emoji, and the second half of *al/a la*."""

from despre_kg.parse import Aside
from despre_kg.parsing.inline_markup import Markup
from despre_kg.parsing.spanish.small_words import ARTICLES, DETERMINERS, PREPOSITIONS
from despre_kg.parsing.tokens import EMOTICON, Span, is_emoji

_BULLETS = frozenset("#*•▪◦>")


def may_be_aside(token: str) -> bool:
    """Whether a sentence with this token needs `asides_of`, even with no markup in it."""
    return token == "/" or token in _BULLETS or is_picture(token)


def is_picture(token: str) -> bool:
    """Whether a token is an emoji or an emoticon."""
    return is_emoji(token[0]) or EMOTICON.fullmatch(token) is not None


def asides_of(tokens: list[str], spans: list[Span]) -> dict[int, Aside]:
    """Return the tokens to set aside, by their place. Some token is always left."""
    found: dict[int, Aside] = {}
    before, offset = "", spans[0][0]

    def set_aside(at: int, upos: str, deprel: str, lemma: str = "") -> None:
        start, end = spans[at]
        text = " ".join(tokens[at].split())
        found[at] = Aside(text, lemma or text, upos, deprel, start - offset, end - offset)

    for at, token in enumerate(tokens):
        if at in found:
            continue
        if type(spans[at]) is Markup or (not before and token in _BULLETS):
            set_aside(at, "PUNCT", "punct")
        elif is_picture(token) and before not in PREPOSITIONS and before not in DETERMINERS:
            set_aside(at, "SYM", "discourse")  # but in "con 🍕" it stands for a noun
        elif token == "/" and before in ("al", "del") and (length := _doublet(tokens, at + 1)):
            set_aside(at, "PUNCT", "punct")
            for place in range(at + 1, at + length):
                set_aside(place, "ADP", "conj", tokens[place].lower())
            set_aside(at + length, "DET", "conj", "el")
        else:
            before = token.lower()
    if len(found) == len(tokens):
        del found[0]
    return found


def _doublet(tokens: list[str], at: int) -> int:
    """Return the length of *a la*, *de la* or *la* at a place, or 0."""
    first, second = [*(token.lower() for token in tokens[at : at + 2]), "", ""][:2]
    return 2 if first in ("a", "de") and second in ARTICLES else int(first in ARTICLES)
