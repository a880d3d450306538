"""Gives abbreviations their stops: those that are listed, and those that look like one."""

import re
from bisect import bisect_left
from collections.abc import Container

from despre_kg.parsing.spanish.shortenings import (
    ABBREVIATIONS,
    BEFORE_NAMES,
    BEFORE_NUMBERS,
    TITLES,
    UNITS,
)
from despre_kg.parsing.spanish.small_words import DETERMINERS, PREPOSITIONS, SENTENCE_OPENERS
from despre_kg.parsing.tokens import Span
from despre_kg.parsing.word_kinds import inflections, is_finite_verb, likeliest_cell
from despre_kg.parsing.wordlist import load_word_list

_STOP_AFTER_LETTER = re.compile(r"\.(?<=[^\W\d_]\.)(?!\.)")
# No vowel, or consonants with which no Spanish word begins or that none has in a row.
_UNPRONOUNCEABLE = re.compile(
    r"^[^aeiouáéíóúy]+$|^(?![bcfgp][lr]|[dt]r|ch|ll|[skwt])[^aeiouáéíóúy]{2}"
    r"|[bcdgpt][dt][aeo]s?$|[^aeiouáéíóú]{2}d[ao]s?$"
)
_LONGEST = 6
_OPEN_SENTENCES = ("ADV", "ADP", "DET", "PRON", "CCONJ", "SCONJ")


def with_abbreviations(text: str, spans: list[Span], taught: Container[str]) -> list[Span]:
    """Join each abbreviation to its stop, unless that ends the paragraph."""
    for stop in reversed([match.start() for match in _STOP_AFTER_LETTER.finditer(text)]):
        at = bisect_left(spans, (stop, 0))
        if 0 < at < len(spans) - 1 and spans[at] == (stop, stop + 1):
            word, after = text[slice(*spans[at - 1])], text[slice(*spans[at + 1])]
            before = text[slice(*spans[at - 2])] if at > 1 else ""
            spaced = spans[at + 1][0] > stop + 1
            if word.lower() in taught or _is_abbreviation(before, word, after, spaced):
                spans[at - 1 : at + 1] = [(spans[at - 1][0], stop + 1)]
    return spans


def ends_sentence(abbreviation: str, following: str) -> bool:
    """Whether the stop of an abbreviation is that of its sentence too."""
    word = abbreviation[:-1]
    if word.lower() in TITLES or word.endswith("ej"):
        return False
    if following in "¿¡":
        return True
    if word[0].isupper():  # a surname may be any word
        return following.istitle() and following.lower() in SENTENCE_OPENERS
    return _opens_sentence(following)


def _opens_sentence(word: str) -> bool:
    return word.istitle() and (
        word.lower() in SENTENCE_OPENERS
        or is_finite_verb(word)
        or likeliest_cell(word).startswith((*_OPEN_SENTENCES, "V:inf"))
    )


def _is_abbreviation(before: str, word: str, after: str, spaced: bool) -> bool:
    if len(word) > _LONGEST or not word.isalpha():
        return False
    lower = word.lower()
    if lower in TITLES or lower in ABBREVIATIONS or (len(word) == 1 and word.isupper()):
        return True
    if after[0].isdigit():
        if before[:1].isdigit() and lower in UNITS:
            return False
        if lower in BEFORE_NUMBERS:
            return lower != "no" or (word == "No" and before.isalpha())
        return word.istitle() and _is_cut_short(lower)
    if after in ",;:":
        return lower in UNITS or not inflections(word)
    if after[0].islower():
        return spaced and ((before[:1].isdigit() and lower in UNITS) or _is_cut_short(lower))
    if not (word.istitle() and after[0].isupper()) or _opens_sentence(after):
        return False
    if lower in BEFORE_NAMES:
        return True
    introduced = before.lower() in DETERMINERS or before.lower() in PREPOSITIONS
    return (introduced or not before.isalnum()) and _is_cut_short(lower)


def _is_cut_short(lower: str) -> bool:
    """Whether letters are no word, but the start of one or its bare bones: *univ*, *cdta*."""
    words = load_word_list()
    if len(lower) < 2 or lower in UNITS or words.forms.readings(lower):
        return False
    if _UNPRONOUNCEABLE.search(lower):
        return True
    return not words.row(lower) and lower[-1] not in "aeiou" and words.forms.begins_a_word(lower)
