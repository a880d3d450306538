"""Finds the header of a table that may have a title, empty rows or no header at all."""

import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, zip_longest
from typing import Any, NamedTuple

from despre_kg.errors import InputError
from despre_kg.formats.origins import field_text
from despre_kg.readers.opened import Records
from despre_kg.readers.text_field import SAMPLE_ROWS, choose_field, is_prose, named_field, record_of

logger = logging.getLogger(__name__)

TITLE_ROWS = 10  # at most, above a header
_NUMBER = re.compile(r"[-+]?\d[\d.,:/T -]*")


class Row(NamedTuple):
    """A row's number, as a spreadsheet shows it, and its cells."""

    number: int
    cells: Sequence[Any]

    @property
    def texts(self) -> list[str]:
        """The cells as trimmed text, up to the last that is filled."""
        texts = [field_text(cell).strip() for cell in self.cells]
        while texts and not texts[-1]:
            texts.pop()
        return texts

    def names(self, text_field: str | None) -> bool:
        """Whether this is a header with the text's column, and not data that has its name."""
        texts = self.texts
        name = named_field(texts, text_field)
        return name is not None and not any(_NUMBER.fullmatch(text) for text in texts[:1])


class Grid:
    """The rows of a file or a sheet. None among them is a pause."""

    def __init__(self, rows: Iterable[Row | None], place: str, text_field: str | None) -> None:
        self._place, self._wanted = place, text_field
        self._rows: Iterator[Row | None] = (row for row in rows if row is None or row.texts)
        sample: list[Row] = []
        for row in self._rows:
            sample += [row] if row else []
            if len(sample) > SAMPLE_ROWS or (not row and sample and self._is_named(sample)):
                self._rows = chain([None] * (not row), self._rows)
                break
        at, has_header = _top(sample, text_field) if sample else (0, False)
        self._titles, self._header = sample[:at], sample[at] if has_header else None
        self._sample = sample[at + has_header :]
        self._names = _distinct(self._header.texts if self._header else [])

    @property
    def is_named(self) -> bool:
        """Whether the header has the name that was asked for, or a usual one."""
        return named_field(self._names, self._wanted) is not None

    @property
    def is_empty(self) -> bool:
        """Whether there are no data."""
        return not self._sample and not self.is_named

    def field(self) -> str:
        """Return the name of the text's column."""
        sample = [dict.fromkeys(self._names), *map(self._values, self._sample)]
        return choose_field(sample, self._wanted, self._place)

    def records(self, field: str, may_overflow: bool = False) -> Records:
        """Yield a record for each row of data."""
        if self._titles:
            first = (self._header or self._sample[0]).number
            logger.info("%s: what is above row %d is taken for a title", self._place, first)
        if not self._header:
            logger.info("%s: has no header, so its first row is read as data", self._place)
        width = len(self._header.cells) if self._header and not may_overflow else None
        for row in chain(self._sample, self._rows):
            if row and width and len(row.texts) > width:
                raise InputError(
                    f"{self._place}: row {row.number} has {len(row.texts)} cells, and the header "
                    f"{width}; put quotes around a text that holds the separator"
                )
            yield row and record_of(self._values(row), field, row.number)

    def _is_named(self, sample: list[Row]) -> bool:
        return any(row.names(self._wanted) for row in sample[: TITLE_ROWS + 1])

    def _values(self, row: Row) -> dict[str, Any]:
        pairs = enumerate(zip_longest(self._names, row.cells), 1)
        return {
            name or f"column_{at}": cell
            for at, (name, cell) in pairs
            if name or field_text(cell).strip()
        }


def _top(sample: list[Row], text_field: str | None) -> tuple[int, bool]:
    """Return the index of the table's first row, and whether that is a header."""
    widths = Counter(len(row.texts) for row in sample)
    usual = max(widths, key=lambda width: (widths[width], width))
    top = sample[: TITLE_ROWS + 1]
    for at, row in enumerate(top):
        is_data = at and any(map(is_prose, row.texts)) and len(top[at - 1].texts) >= usual
        if row.names(text_field) and len(row.texts) >= min(usual, 2) and not is_data:
            return at, True
    at = next((at for at, row in enumerate(top) if len(row.texts) >= usual), 0)
    if len(sample) > at + 2 and _groups_columns(*(row.texts for row in sample[at : at + 3])):
        at += 1
    return at, _is_header(sample[at].texts, [row.texts for row in sample[at + 1 :]])


def _groups_columns(upper: list[str], lower: list[str], data: list[str]) -> bool:
    """Whether a row has the names of groups of columns, whose own names are below it."""
    has_only_names = not any(is_prose(text) or _NUMBER.fullmatch(text) for text in upper + lower)
    is_fuller = len(set(filter(None, lower))) > len(set(filter(None, upper)))
    return has_only_names and is_fuller and any(map(is_prose, data))


def _is_header(texts: list[str], below: list[list[str]]) -> bool:
    """A form's questions are prose too, but they stand above numbers, or ask something."""
    prose = [text for text in texts if is_prose(text)]
    if not prose:
        return not (below and _NUMBER.fullmatch(texts[0]) and _NUMBER.fullmatch(below[0][0]))
    if any(map(_NUMBER.fullmatch, texts)):
        return False
    return (
        any(_NUMBER.fullmatch(text) for row in below[:1] for text in row)
        or all(text.endswith(":") for text in prose)
        or (len(texts) > 1 and all(text.endswith("?") for text in prose))
    )


def _distinct(names: list[str]) -> list[str]:
    found: list[str] = []
    for name in (" ".join(name.split()) for name in names):
        others = chain([name], (f"{name}_{number}" for number in count(2)))
        found.append(name and next(other for other in others if other not in found))
    return found
