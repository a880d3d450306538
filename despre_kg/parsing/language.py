"""Notices text that is not Spanish, which would get Spanish senses all the same."""

import logging
import re

from despre_kg.common.spelling import normalize
from despre_kg.parsing.spanish.other_languages import OTHER_LANGUAGES, SPANISH
from despre_kg.parsing.word_kinds import inflections

logger = logging.getLogger(__name__)

_WORD = re.compile(r"(?<![\w./@#<=_-])[^\W\d_]+(?:['’](?=\w)|(?![\w/@(=]|\.\w))|[.!?\n]")
_SIGNS = {
    name: (frozenset(own.split()), SPANISH.difference(shared.split()))
    for name, (own, shared) in OTHER_LANGUAGES.items()
}
_SAMPLES, _SAMPLE_CHARACTERS = 8, 400
_LEAST_SHARE = 0.1  # of the words, for those of one other language
_FEWEST_UNKNOWN, _SHORT = 8, 12


def warn_unless_spanish(text: str, place: str = "") -> bool:
    """Log a warning if a text is in another language, and return whether it is."""
    language = other_language(text)
    if language:
        logger.warning(
            "%sthis looks like %s, not Spanish, so its analysis will mean little",
            place and f"{place}: ",
            language,
        )
    return bool(language)


def other_language(text: str) -> str:
    """Name the language of a text. Empty if it is Spanish, or too short to tell."""
    words = _common_words(_sample(text))
    best, most = "", 0
    for name, (own, only_spanish) in _SIGNS.items():
        found = [word for word in words if word in own]
        lead = len(found) - 2 * sum(word in only_spanish for word in words)
        if len(set(found)) > 1 and lead >= max(2, _LEAST_SHARE * len(words)) and len(found) > most:
            best, most = name, len(found)
    if best or len(words) < _FEWEST_UNKNOWN or 10 * sum(w in SPANISH for w in words) > len(words):
        return best
    unknown = {word for word in words if not inflections(word)}
    is_other = len(unknown) >= max(_FEWEST_UNKNOWN, 0.75 * len(set(words)))
    return "another language" if is_other else ""


def _sample(text: str) -> str:
    """Take pieces from all over a long text, so that a foreign preface does not decide."""
    if len(text) <= _SAMPLES * _SAMPLE_CHARACTERS:
        return text
    starts = range(0, len(text), len(text) // _SAMPLES + 1)
    return "\n".join(text[start : start + _SAMPLE_CHARACTERS] for start in starts)


def _common_words(text: str) -> list[str]:
    """Return the words, in lower case, but for names and the small words inside a title."""
    tokens = _WORD.findall(normalize(text.lower() if text.isupper() else text))
    words: list[str] = []
    run: list[str] = []
    opening, in_name = True, False
    for token in [*tokens, "."]:
        is_name = token[0].isupper() and not opening and token != "I"
        if is_name or not token[0].isalpha():
            # Lord of the Rings; and a short text may be little more than a title.
            if not (in_name and ((is_name and len(run) <= 2) or len(tokens) < _SHORT)):
                words += run
            run, in_name, opening = [], is_name, not is_name
        else:
            run.append(token.lower().replace("’", "'"))
            opening = False
    return words
