"""The standard spelling of a token, where the token alone tells it: *á*, *niñ@s*, *tutor/a*."""

import re

from despre_kg.common.spelling import cased_like, unaccent
from despre_kg.parsing.spanish.shortenings import RESPELLINGS, UNITS
from despre_kg.parsing.spanish.small_words import ARTICLES, DETERMINERS
from despre_kg.parsing.word_kinds import inflections
from despre_kg.parsing.wordlist import load_word_list

_BOTH_GENDERS = re.compile(r"([^\W\d_]{2,})(?:[/(](?:as?|os?|e?s)\)?|-as?)|([^\W\d_]+)/(\w+)")
_INCLUSIVE = re.compile(r"([^\W\d_]+)([@xe])(s?)")
_DRAWN_OUT = re.compile(r"(.)\1{2,}")  # holaaa
_DECLINED = ("NOUN", "ADJ", "DET", "PRON", "V:part")
_SHORT = {"l": "el", "un": "un", "ell": "él", "est": "este", "es": "ese"}


def standard_spelling(token: str) -> str:
    """Return a token as edited text would have it."""
    lower = token.lower().replace("’", "'").replace("´", "'")
    if lower in RESPELLINGS:
        is_acronym = len(token) > 1 and token.isupper() and token.isascii()
        return token if is_acronym else cased_like(token, RESPELLINGS[lower])
    if not token.isalpha() and (both := _BOTH_GENDERS.fullmatch(lower)):
        is_word = both[1] and both[1] not in UNITS and inflections(both[1])
        if is_word or (both[2] in ARTICLES and both[3] in DETERMINERS):
            return token[: len(both[1] or both[2])]
        return token
    if token.isalpha() and _DRAWN_OUT.search(lower) and not token.isupper():
        short = _DRAWN_OUT.sub(r"\1", lower)
        return cased_like(token, short) if len(short) > 1 and inflections(short) else token
    if lower.endswith(("@", "x", "e", "@s", "xs", "es")) and (masculine := _masculine(lower)):
        return cased_like(token, masculine)
    return token


def _masculine(lower: str) -> str:
    """Return the masculine of a word whose ending stands for both genders, if it is one."""
    match = _INCLUSIVE.fullmatch(lower)
    if match is None:
        return ""
    stem, sign, plural = match.groups()
    if any(not reading.cell.startswith("V:subj2") for reading in inflections(lower)):
        return ""
    if stem in _SHORT and not plural and sign != "e":
        return _SHORT[stem]
    if sign == "e":
        stem = re.sub("qu$", "c", re.sub("gu$", "g", stem))
    for masculine in (f"{stem}o{plural}", f"{stem}es" if plural else stem * (sign == "@")):
        found = [reading for reading in inflections(masculine) if reading.cell in _DECLINED]
        if sign == "e":  # an ending of so many other words that only people are let through
            found = [r for r in found if "person" in r.top_classes or r.cell == "PRON"]
            found = (
                found if masculine.endswith("os") and len(stem) > 2 and not _is_verb(lower) else []
            )
        if found and (sign == "@" or _has_feminine(stem, plural)):
            return found[0].form
    return f"{stem}o{plural}" if sign == "@" else ""


def _has_feminine(stem: str, plural: str) -> bool:
    return (len(stem) > 2 or bool(plural)) and bool(inflections(f"{unaccent(stem)}a{plural}"))


def _is_verb(lower: str) -> bool:
    """*Amigues* is in the table as a form of the rare *amigar*; *cuides* is a verb in use."""
    return any(load_word_list().row(reading.lemma) for reading in inflections(lower))
