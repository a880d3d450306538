"""Splits the tokens that hold several words: al, del, conmigo, entrégaselo."""

import re

from despre_kg.common.spelling import cased_like, unaccent
from despre_kg.parsing.wordforms import Inflection, WordForms

CONTRACTIONS = {
    "al": ("a", "el"),
    "del": ("de", "el"),
    "conmigo": ("con", "mí"),
    "contigo": ("con", "ti"),
}
_ENDS_IN_CLITIC = re.compile(r"(?:[mts]e|os|l[oae]s?)$")
_CLITICS = re.compile(r"(se)?(te|os)?(me|nos)?(l[oae]s?)?")
_LONGEST_CLITICS = 8
_HOSTS = ("V:inf", "V:ger", "V:imp")


def split_token(token: str, forms: WordForms, opens_sentence: bool = True) -> tuple[str, ...]:
    """Return the words of a normalised token."""
    lower = token.lower()
    parts: tuple[str, ...] | None = CONTRACTIONS.get(lower)
    if parts is None:
        is_name = not opens_sentence and token.istitle()
        if is_name or not _ENDS_IN_CLITIC.search(lower) or _is_word(lower, forms):
            return (token,)
        found = verb_and_clitics(lower, forms)
        if found is None:
            return (token,)
        parts = (found[0].form, *found[1])
    rest = (part.upper() if token.isupper() else part for part in parts[1:])
    return (cased_like(token, parts[0]), *rest)


def _is_word(lower: str, forms: WordForms) -> bool:
    """Whether the token is a word as it stands, or one that only lacks its accent."""
    return any(lower in (reading.form, unaccent(reading.form)) for reading in forms.readings(lower))


def verb_and_clitics(lower: str, forms: WordForms) -> tuple[Inflection, list[str]] | None:
    """Read a lower-case token as an infinitive, gerund or command with pronouns attached."""
    for cut in range(len(lower) - 2, max(len(lower) - _LONGEST_CLITICS, 2) - 1, -1):
        match = _CLITICS.fullmatch(lower, cut)
        if match is None:
            continue
        host, clitics = lower[:cut], [clitic for clitic in match.groups() if clitic]
        if host.endswith("mo") and clitics[0] in ("nos", "se"):
            host += "s"  # sentémonos
        elif clitics[0] == "os" and host[-1] == "d":
            continue  # a participle: sentados
        elif clitics[0] == "os" and host[-1] in "aeí":
            host += "d"  # sentaos
        for reading in forms.readings(host):
            if reading.cell.startswith(_HOSTS) and _takes(reading.cell, clitics):
                return reading, clitics
    return None


def _takes(cell: str, clitics: list[str]) -> bool:
    """Whether a verb form can carry the pronouns: a reflexive agrees with a command's person."""
    if cell in ("V:inf", "V:ger"):
        return True
    if clitics == ["se"]:
        return cell in ("V:imp3s", "V:imp3p")
    return clitics[0] != "os" or cell == "V:imp2p"
