"""The dictionary words that an inflected or derived noun may come from."""

import re
from collections.abc import Iterator

_SINGULAR = (("s$", ""), ("es$", ""), ("ces$", "z"))
_MASCULINE = (("a$", "o"), ("(?<=[rnsl])a$", ""), ("(?<=nt)a$", "e"), ("esa$", "e"))
_DIMINUTIVE = re.compile(r"(.{2,}?)(e?c)?(?:it|ill|ic|uel)([oa])$")
_SOUND = {"qu": "c", "gu": "g", "c": "z"}


def noun_variants(word: str) -> Iterator[str]:
    """Yield the word, then what it would be as a singular, a masculine and no diminutive."""
    singulars = [word, *_rewritten(word, _SINGULAR)]
    yield from singulars
    for singular in singulars:
        yield from _without_diminutive(singular)
    for singular in singulars:
        yield from _rewritten(singular, _MASCULINE)


def _rewritten(word: str, rules: tuple[tuple[str, str], ...]) -> list[str]:
    return [re.sub(old, new, word) for old, new in rules if re.search(old, word)]


def _without_diminutive(word: str) -> Iterator[str]:
    match = _DIMINUTIVE.fullmatch(word)
    if match is None:
        return
    stem, link, gender = match.groups("")
    whole = re.sub("(?:qu|gu|c)$", lambda end: _SOUND[end[0]], stem + link)
    yield whole + gender  # tacita: taza; vasito: vaso
    if link:
        simple = re.sub("ue", "o", re.sub("ie", "e", stem))
        yield from (stem + "e", stem, stem + gender, simple + gender)  # cafecito, panecillo
    yield from (whole + "e", whole, whole + "o")  # paquetito, arbolito, manita
