"""Splits the tokens that hold several words: al, del, conmigo, entrégaselo."""

import re
from collections.abc import Callable, Iterable

from despre_kg.common.spelling import cased_like, unaccent
from despre_kg.parsing.lemmas import lemmatize
from despre_kg.parsing.spanish.small_words import CONTRACTIONS
from despre_kg.parsing.wordforms import Inflection, WordForms

_ENDS_IN_CLITIC = re.compile(r"(?:[mts]e|os|l[oae]s?)$")
_CLITICS = re.compile(r"(se)?(te|os)?(me|nos)?(l[oae]s?)?")
_LONGEST_CLITICS = 8
_HOSTS = ("V:inf", "V:ger", "V:imp")
_OLD_HOSTS = ("V:past", "V:impf", "V:pres", "V:fut", "V:cond")  # in old prose, and in laws


def split_token(token: str, forms: WordForms) -> tuple[str, ...]:
    """Return the words of a normalised token."""
    return words_and_verb(token, forms)[0]


def words_and_verb(
    token: str, forms: WordForms, opens_sentence: bool = True
) -> tuple[tuple[str, ...], Inflection | None]:
    """Return the words of a normalised token and, if it is a verb with pronouns, the verb."""
    lower, verb = token.lower(), None
    parts: tuple[str, ...] | None = CONTRACTIONS.get(lower)
    if parts is None:
        is_name = not opens_sentence and token.istitle()
        found = None if is_name or not _ENDS_IN_CLITIC.search(lower) else _unless_word(lower, forms)
        if found is None:
            return (token,), None
        verb, parts = found[0], (found[0].form, *found[1])
    rest = (part.upper() if token.isupper() else part for part in parts[1:])
    return (cased_like(token, parts[0]), *rest), verb


def _unless_word(lower: str, forms: WordForms) -> tuple[Inflection, list[str]] | None:
    """Split a token, unless it is a word as it stands, or one that only lacks its accent."""
    cells = {r.cell for r in forms.meant_by(lower)}
    if cells - {"X"}:
        return None
    found = verb_and_clitics(lower, forms)
    if cells:  # the table keeps Mandela whole, and with it the commands that need no accent
        is_command = found and (
            found[0].cell == "V:imp2p"
            or (found[0].cell in ("V:impvs", "V:imp2s") and found[1][0] in ("me", "te", "le", "lo"))
        )
        return found if is_command else None
    return found or _finite_and_clitics(lower, forms)


def _cuts(lower: str) -> list[tuple[str, list[str]]]:
    cuts = range(len(lower) - 2, max(len(lower) - _LONGEST_CLITICS, 2) - 1, -1)
    matches = ((cut, _CLITICS.fullmatch(lower, cut)) for cut in cuts)
    return [(lower[:cut], list(filter(None, match.groups()))) for cut, match in matches if match]


def verb_and_clitics(lower: str, forms: WordForms) -> tuple[Inflection, list[str]] | None:
    """Read a lower-case token as an infinitive, gerund or command with pronouns attached."""
    cuts = _cuts(lower)
    plainly_verbs = [cut for cut in cuts if cut[0].endswith("r") or cut[0] != unaccent(cut[0])]
    return (
        _hosted(cuts, forms.readings)
        or _hosted(plainly_verbs, forms.with_prefix)
        or _hosted(plainly_verbs, lambda host: _as_gerund(host, forms))
    )


def _as_gerund(host: str, forms: WordForms) -> list[Inflection]:
    """Only a gerund ends as in *objetivándose*, whether or not its verb is listed."""
    if not host.endswith(("ándo", "iéndo", "yéndo")):
        return []
    form = host[:-4] + unaccent(host[-4:])
    return [Inflection(form, lemmatize(form, "VERB", "_", False, forms), "V:ger", "")]


def _hosted(
    cuts: list[tuple[str, list[str]]], readings: Callable[[str], Iterable[Inflection]]
) -> tuple[Inflection, list[str]] | None:
    for host, clitics in cuts:
        if host.endswith("mo") and clitics[0] in ("nos", "se"):
            host += "s"  # sentémonos
        elif clitics[0] == "os" and host[-1] == "d":
            continue  # a participle: sentados
        elif clitics[0] == "os" and host[-1] in "aeí":
            host += "d"  # sentaos
        for reading in sorted(readings(host), key=lambda r: r.lemma != "ir"):  # vete
            if reading.cell.startswith(_HOSTS) and _takes(reading.cell, clitics):
                return reading, clitics
    return None


def _takes(cell: str, clitics: list[str]) -> bool:
    """Whether a verb form can carry the pronouns: a reflexive agrees with a command's person."""
    if cell in ("V:inf", "V:ger"):
        return True
    if cell.startswith("V:impf"):
        return False
    if clitics == ["se"]:
        return cell in ("V:imp3s", "V:imp3p")
    return clitics[0] != "os" or cell == "V:imp2p"


def _finite_and_clitics(lower: str, forms: WordForms) -> tuple[Inflection, list[str]] | None:
    """Read *sentóse*, *declárase* or *preguntole*: the stress is where the verb alone has it."""
    for host, clitics in _cuts(lower):
        plain = unaccent(host)
        fitting = [
            reading
            for reading in forms.readings(host)
            if reading.cell.startswith(_OLD_HOSTS)
            and clitics[0] != "os"
            and (clitics[0] != "se" or reading.cell[-2] == "3")
            and (
                reading.form in (host, plain)
                if host != plain
                else reading.cell == "V:past3s" and clitics[0] not in ("te", "la", "las")
            )
        ]
        if fitting:
            return min(fitting, key=lambda r: (r.form != host, r.cell[-2] != "3")), clitics
    return None
