"""What a word is likely to be before any tagging, by the table of word forms."""

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.wordforms import Inflection
from despre_kg.parsing.wordlist import load_word_list

_NOT_FINITE = ("V:inf", "V:ger", "V:part")


def inflections(word: str) -> list[Inflection]:
    """Return the readings of a word as spelt, or with its accents put back; likeliest first."""
    lower = word.lower()
    readings = load_word_list().forms.readings(lower)
    exact = [reading for reading in readings if reading.form == lower]
    return exact or [reading for reading in readings if unaccent(reading.form) == lower]


def likeliest_cell(word: str) -> str:
    """Return the word's usual tag or paradigm cell; empty if the word is unknown."""
    found = inflections(word)
    return found[0].cell if found else ""


def is_finite_cell(cell: str) -> bool:
    """Whether a cell is that of a conjugated verb."""
    return cell.startswith("V:") and cell not in _NOT_FINITE


def is_finite_verb(word: str) -> bool:
    """Whether a word can only be a conjugated verb: *dijo*, but not *vino*."""
    cells = [reading.cell for reading in inflections(word) if reading.cell not in ("AUX", "VERB")]
    return bool(cells) and all(map(is_finite_cell, cells))


def is_usually_finite(word: str) -> bool:
    """Whether a word is more often a conjugated verb than anything else."""
    cell = likeliest_cell(word)
    return cell == "AUX" or is_finite_cell(cell)
