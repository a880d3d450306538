"""Reads CSV and TSV."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from despre_kg.readers.grid import TITLE_ROWS, Grid, Row
from despre_kg.readers.opened import OpenFile, Records
from despre_kg.readers.text_field import SAMPLE_ROWS, is_prose

_SEPARATORS = "\t;,|"  # on a tie, the one that prose is less likely to hold
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]')  # as Excel reads it
_NONE = "\x1f"  # for a table of one column
_LONGEST_CELL = 10_000_000


def read(file: OpenFile) -> Records:
    """Yield a record for each row."""
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    lines = file.lines()
    if declared := _DECLARED.match(file.opening):
        next(lines)
    separator = declared[1] if declared else _separator(file)
    grid = Grid(_rows(lines, separator), file.name, file.options.text_field)
    if not grid.is_empty:
        yield from grid.records(grid.field())


def has_named_header(file: OpenFile) -> bool:
    """Whether a file of no known kind opens as a table whose header names the text's column."""
    wanted = file.options.text_field
    for separator in _SEPARATORS:
        rows = _sample(file, separator, TITLE_ROWS + 2)
        for at, row in enumerate(rows):
            if len(row.cells) > 1 and row.names(wanted):
                widths = {len(below.cells) for below in rows[at + 1 : at + 3]}
                fits = widths == {len(row.cells)} or len(rows) == 1
                if wanted or (fits and _are_names(row)):
                    return True
    return False


def _are_names(row: Row) -> bool:
    """Whether a row may be a header, and is not prose that was cut at its commas."""
    return len(row.cells) > 1 and not any(cell[:1] == " " or is_prose(cell) for cell in row.cells)


def _separator(file: OpenFile) -> str:
    wanted = file.options.text_field
    samples = {separator: _sample(file, separator, SAMPLE_ROWS) for separator in _SEPARATORS}

    def fit(separator: str) -> tuple[bool, float]:
        rows = samples[separator]
        named = any(len(row.cells) > 1 and row.names(wanted) for row in rows[: TITLE_ROWS + 1])
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        return named, max(widths.values(), default=0) / max(len(rows), 1)

    best = max(_SEPARATORS, key=fit)
    named, share = fit(best)
    top = samples[best][: TITLE_ROWS + 1]
    is_alone = any(
        len(row.cells) == 1 and row.names(wanted) and not _are_names(below)
        for row, below in pairwise(top)
    )
    is_tsv = file.options.format == "tsv" or re.search(r"(?i)\.tsv(\.\w+)?$", file.name)
    if not named and is_tsv and best == ",":
        return "\t"
    return best if named or (share >= 0.5 and not is_alone) else _NONE


def _sample(file: OpenFile, separator: str, size: int) -> list[Row]:
    lines = (line[0] for line in re.finditer(r"[^\r\n]+[\r\n]*", file.opening))
    return list(islice((row for row in _rows(lines, separator) if row and row.texts), size))


def _rows(source: Iterable[str], separator: str) -> Iterator[Row | None]:
    """A quote that opens a cell but does not close it, as is usual in TSV, is part of the text."""
    lines, again, number = iter(source), deque[str](), 0

    def following() -> str | None:
        return again.popleft() if again else next(lines, None)

    def remembered(taken: list[str]) -> Iterator[str]:
        yield taken[0]
        for line in filter(None, iter(following, None)):
            taken.append(line)
            yield line

    while (line := following()) is not None:
        if not line:
            yield None
            continue
        taken, number = [line], number + 1
        padded = f'{separator} "' in line and f'{separator}"' not in line
        reader = csv.reader(
            remembered(taken), delimiter=separator, strict=True, skipinitialspace=padded
        )
        try:
            yield Row(number, next(reader))
        except csv.Error:
            again.extendleft(reversed(taken[1:]))
            yield Row(number, line.rstrip("\r\n").split(separator))
