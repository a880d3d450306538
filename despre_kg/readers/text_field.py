"""Chooses the column or key that holds the text."""

import logging
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from despre_kg.errors import InputError
from despre_kg.formats.origins import field_text
from despre_kg.readers.opened import Record

logger = logging.getLogger(__name__)

SAMPLE_ROWS = 100
_USUAL = ("text", "texto")
_WORD = re.compile(r"(?<!\S)[¿¡«“\"(]*([^\W\d_][^\s\d_/@]*)(?!\S)")
_MOST_LISTED = 30


def named_field(names: Sequence[str], wanted: str | None) -> str | None:
    """Return the name that was asked for, or else a usual one, whatever its case and accents."""
    if wanted in names:
        return wanted
    keys = map(_folded, [wanted] if wanted else _USUAL)
    return next((name for key in keys for name in names if _folded(name) == key), None)


def choose_field(sample: Sequence[Mapping[str, Any]], wanted: str | None, place: str) -> str:
    """Return the field that holds the text of some records, or raise with the choices."""
    names = list(dict.fromkeys(name for record in sample for name in record))
    if (named := named_field(names, wanted)) is not None:
        return named
    prose = [name for name in names if _holds_prose([record.get(name) for record in sample])]
    if wanted:
        raise InputError(f"{place}: has no field {wanted!r}; it has {_listed(names)}")
    if len(prose) == 1 or len(names) == 1:
        field = (prose or names)[0]
        logger.info("%s: the text is taken from %r; --text-field overrides this", place, field)
        return field
    cause = f"{_listed(prose)} all hold prose" if prose else "no field holds prose"
    raise InputError(f"{place}: {cause}; give --text-field, with one of {_listed(names)}")


def record_of(values: Mapping[str, Any], field: str, number: int) -> Record:
    """Set a row's text apart from its other fields."""
    others = {name: value for name, value in values.items() if name != field}
    return Record(field_text(values.get(field)), number, others)


def is_prose(value: object) -> bool:
    """Whether a value has three words or more, and is not merely a name."""
    words = _WORD.findall(value[:500]) if isinstance(value, str) else []
    return len(words) >= 3 and not all(map(str.istitle, words))


def _holds_prose(values: Iterable[object]) -> bool:
    filled = [value for value in values if field_text(value).strip()]
    return bool(filled) and 3 * sum(map(is_prose, filled)) >= len(filled)


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(name.split()).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(repr, names[:_MOST_LISTED])) + ", …" * (len(names) > _MOST_LISTED)
