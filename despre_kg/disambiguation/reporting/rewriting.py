"""Puts the replacements into a sentence's text."""

import re
from collections.abc import Iterable
from itertools import pairwise

from despre_kg.common.spelling import INVISIBLE, cased_like, fold, normalize
from despre_kg.document import Preposition
from despre_kg.parsing.spanish.shortenings import HOLD_AN_ARTICLE

_CONTRACTS = re.compile(r"\b(?:a|de)$")
_MARKUP = rf"(?:[*_~`\[{INVISIBLE}]|<[^<>]*>)*"
_ARTICLE = re.compile(
    rf"(?P<marks>{_MARKUP}[^\S\r\n]+{_MARKUP})(?P<article>el|EL)\b(?P<space>\s+(?=\S)|(?![*_~`<\]]))"
)


def rewrite(text: str, prepositions: Iterable[Preposition]) -> str:
    """Return a sentence with its replacements in, and all else as typed.

    Contractions are redone: *del* may become *hecho del*, and *con el* *en compañía del*.
    """
    parts, done = [], 0
    for preposition in prepositions:
        if (new := preposition.replacement) is None:
            continue
        end, shouting = preposition.end, text.isupper()
        typed, (before, after) = normalize(preposition.text), _marks(text, preposition)
        if preposition.kind != "fixed" and fold(typed).split()[-1] in HOLD_AN_ARTICLE:
            new = _with_article(new)
        elif (
            _CONTRACTS.search(new)
            and (article := _ARTICLE.match(text, end))
            and (shouting or article["article"] == "el")  # not "de El Salvador"
            and preposition.object.end > article.end()
        ):  # nor "con el", typed for "con él"
            new, end = _with_article(new), article.end()
            after += article["marks"] if article["marks"].strip() else article["space"]
        new = new.upper() if shouting else cased_like(typed, new)
        parts += [text[done : preposition.start], before, new, after]
        done = end
    return "".join(parts) + text[done:]


def _marks(text: str, preposition: Preposition) -> tuple[str, str]:
    """Return what goes before and after a replacement: direction marks, and markup within it."""
    typed, words = preposition.text, preposition.words
    before = typed[: len(typed) - len(typed.lstrip(INVISIBLE))]
    after = typed[len(typed.rstrip(INVISIBLE)) :]
    for word, following in pairwise(words):
        gap = text[word.end : following.start]
        opening = gap.split()[-1] if gap and not gap[-1].isspace() else ""
        before, after = before + opening, gap.removesuffix(opening).strip() + after
    return before, after


def _with_article(replacement: str) -> str:
    return replacement + ("l" if _CONTRACTS.search(replacement) else " el")
