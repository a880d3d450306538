"""Rules for words that look like a preposition and are none, or the other way round.

Each settles only the cases that the words around make sure, and leaves the rest to the network.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from despre_kg.common.spelling import cased_like
from despre_kg.parsing.spanish import small_words as es
from despre_kg.parsing.spanish.shortenings import SHORT_PREPOSITIONS, UNITS
from despre_kg.parsing.word_kinds import (
    inflections,
    is_finite_verb,
    is_usually_finite,
    likeliest_cell,
)

Tag = tuple[str, str, str]  # lemma, UPOS, features
PADDING = ["", "", ""]


class Ruling(NamedTuple):
    """How to read a token: its words, and the first one's tag if that is settled too.

    The network is shown the `stand_in`, if any: a word of the same kind that cannot mislead it.
    """

    words: str
    tag: Tag | None = None
    stand_in: str = ""


# Takes a sentence's tokens, the same in lower case, and a place. Both lists end in PADDING, so
# there is an empty token to either side of the sentence.
Rule = Callable[[list[str], list[str], int], Ruling | None]


def opens(token: str) -> bool:
    """Whether the next word may have a capital without being a name."""
    return not token[:1].isalnum() and token != ","


def letter_a(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*La vitamina A*, *el apartado a)*."""
    before, after = lower[at - 1], lower[at + 1]
    is_quoted = after in ("»", "”") or (after == before == '"' and lower[:at].count('"') % 2 == 1)
    if after == ")" or (is_quoted and opens(before)):
        is_letter = True
    elif tokens[at] == "a":
        named = before in es.LETTERED or (before == "la" and lower[at - 2] != "a")
        is_letter = named and after != "por" and _is_no_object(after)
    elif opens(before):
        is_letter = after in ("es", "y", "o")
    elif tokens[at + 1].islower() and before in es.LETTERED:
        is_letter = likeliest_cell(after) != "V:inf"
    elif tokens[at + 1].islower() and tokens[at - 1].islower() and lower[at - 2] in es.DETERMINERS:
        is_letter = likeliest_cell(after) not in ("V:inf", "DET", "PRON") or _is_no_object(after)
    else:
        is_letter = _is_no_object(after) and after != "por" and not tokens[at + 1].istitle()
    letter = tokens[at]
    stand_in = cased_like(letter, "b")
    return Ruling(letter, (letter, "NOUN", "Number=Sing"), stand_in) if is_letter else None


def _is_no_object(word: str) -> bool:
    """Whether a preposition could not stand before a token."""
    if not word[:1].isalnum():
        return word in ("", ".", ",", ";", ":", ")", "?", "!")
    return (
        word in es.AFTER_NOUNS
        or (word in es.PREPOSITIONS and word != "sobre")
        or is_finite_verb(word)
    )


def name_al(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Al* before a surname, but not *Al Ebro lo cruzan diez puentes*."""
    name = tokens[at + 1]
    if tokens[at] != "Al" or not name[:1].isupper() or name.isupper():
        return None
    if not opens(lower[at - 1]):
        in_prose = not tokens[at - 1].istitle() and lower[at + 2] not in ("de", "del")
        is_name = in_prose or not inflections(name)
    else:
        end = at + 1
        while tokens[end][:1].isupper():
            end += 1
        verb = lower[end + (lower[end] in ("no", "ya", "también", "nunca"))]
        is_subject = verb in ("fue", "y") or (
            is_usually_finite(verb)
            and any(r.cell.endswith("3s") for r in inflections(verb))
            and es.TAKE_A.isdisjoint(_lemmas(verb))
        )
        is_name = is_subject and not inflections(name)
    return Ruling("Al", ("Al", "PROPN", "_"), "Alan") if is_name else None


def short_preposition(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*El libro d mi hermano* and *pasé x tu casa*, but not *4 x 5 cm* or *el eje x*."""
    token, before, after = tokens[at], lower[at - 1], lower[at + 1]
    short = lower[at].replace("’", "'")
    if (
        (not token.islower() and not (opens(before) and tokens[at + 1].islower()))
        or (before in es.DETERMINERS and len(short) < 3)
        or before in es.LETTERED
        or not (after[:1].isalnum() and (len(after) > 1 or after.isdigit() or after == "q"))
        or (_is_no_object(after) and after not in ("de", "entre"))
    ):
        return None
    if not short.startswith("p"):
        counted = (
            any(map(str.isdigit, before)) or before in UNITS or before in es.PREPOSITIONS - {"a"}
        )
        is_date = short == "d" and before.isdigit() and likeliest_cell(after) == "NOUN"
        is_spanish = after[0].isdigit() or tokens[at + 1].istitle() or inflections(after)
        is_formula = before not in ("", ",", ".", "¿", "¡", "!", "?") and not before[0].isalnum()
        if (counted and not is_date) or is_formula or not is_spanish or after in ("de", "no"):
            return None
    elif after == "de":
        return None
    return Ruling(cased_like(token[0], SHORT_PREPOSITIONS[short]))


def consigo(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Lo trajo consigo*, but not *no lo consigo*."""
    before, after = lower[at - 1], lower[at + 1]
    if not after.startswith("mism"):
        if before in es.CLITICS or before in es.CONJUNCTIONS or before in ("no", "yo", "nunca"):
            nearby = [after]  # lo que consigo trae
        else:
            nearby = lower[max(at - 6, 0) : at]
        carries = any(_lemmas(word) & es.CARRYING for word in nearby)
        if not carries and not likeliest_cell(before).startswith("V:"):
            return None
    words = "CON SÍ" if tokens[at].isupper() else cased_like(tokens[at], "con sí")
    return Ruling(words)


def _lemmas(word: str) -> set[str]:
    host = word.removesuffix("s").removesuffix("lo").removesuffix("la")  # llevarlas
    return {reading.lemma for form in (word, host) for reading in inflections(form)}


def verb_de(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Que me de un vaso*, but not *un te de menta* or *no se de quién*."""
    first = at - 1
    if lower[first] not in es.CLITICS:
        return None
    if lower[first][0] == "l" and lower[first - 1] in es.REFLEXIVES:
        first -= 1  # que te lo de
    clitic, before, after = lower[first], lower[first - 1], lower[at + 1]
    if clitic == "se":
        called_for = before in es.BEFORE_SUBJUNCTIVES - {"no"} and lower[first - 2] != "lo"
        is_verb = (first == at - 1 and after in es.AFTER_DARSE) or (
            called_for and (first < at - 1 or after in es.ARTICLES or after in ("", "."))
        )
    elif clitic == "te":
        is_verb = before in es.BEFORE_SUBJUNCTIVES - {"como"} or before == "se"
    else:
        is_verb = clitic in ("me", "nos", "os", "le", "les") and not tokens[first].isupper()
    feats = "Mood=Sub|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
    return Ruling(cased_like(tokens[at], "dé"), ("dar", "VERB", feats)) if is_verb else None


def verb_como(tokens: list[str], lower: list[str], at: int) -> Ruling | None:
    """*Los lunes como pescado*: a phrase of time opens a clause that has no other verb."""
    opening = [word for word in lower[:at] if word[0].isalnum()]
    if (
        not 0 < len(opening) < 8
        or not all(w in es.TIMES or w in es.AROUND_TIMES or w.isdigit() for w in opening)
        or es.TIMES.isdisjoint(opening)
        or opening[0] in ("día", "días", "semana")
        or lower[at + 1] in es.AFTER_CONJUNCTION_COMO
        or not lower[at + 1].isalnum()
    ):
        return None
    if lower[at + 1] in opening and not es.TIMES.isdisjoint(lower[at + 2 : at + 4]):
        return None  # en verano como en invierno
    for word, following in pairwise(lower[at + 1 :]):
        if word in es.CONJUNCTIONS and (len(word) > 2 or is_usually_finite(following)):
            break
        if is_usually_finite(word):
            return None
    feats = "Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin"
    return Ruling(tokens[at], ("comer", "VERB", feats), cased_like(tokens[at], "tomo"))
