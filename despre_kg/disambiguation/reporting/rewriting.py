"""Puts the replacements into a sentence's text."""

import re
from collections.abc import Iterable

from despre_kg.common.spelling import cased_like, fold
from despre_kg.document import Preposition

_CONTRACTS = re.compile(r"\b(?:a|de)$")
_ARTICLE = re.compile(r"[^\S\r\n]+(el|EL)\b")


def rewrite(text: str, prepositions: Iterable[Preposition]) -> str:
    """Return a sentence with its replacements in, and all else as typed.

    Contractions are redone: *del* may become *hecho del*, and *con el* *en compañía del*.
    """
    parts, done = [], 0
    for preposition in prepositions:
        if (new := preposition.replacement) is None:
            continue
        end, shouting = preposition.end, text.isupper()
        if preposition.kind != "fixed" and fold(preposition.text).split()[-1] in ("al", "del"):
            new = _with_article(new)
        elif (
            _CONTRACTS.search(new)
            and (article := _ARTICLE.match(text, end))
            and (shouting or article[1] == "el")  # not "de El Salvador"
            and preposition.object.end > article.end()
        ):  # nor "con el", typed for "con él"
            new, end = _with_article(new), article.end()
        parts += [
            text[done : preposition.start],
            new.upper() if shouting else cased_like(preposition.text, new),
        ]
        done = end
    return "".join(parts) + text[done:]


def _with_article(replacement: str) -> str:
    return replacement + ("l" if _CONTRACTS.search(replacement) else " el")
