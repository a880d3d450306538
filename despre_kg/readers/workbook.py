"""Reads the visible sheets of an Excel workbook."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime, time, timedelta
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from despre_kg.errors import InputError
from despre_kg.readers.grid import Grid, Row
from despre_kg.readers.opened import OpenFile, Records

logger = logging.getLogger(__name__)

warnings.filterwarnings("ignore", module="openpyxl")  # about styles and the like, which it drops


def read(file: OpenFile) -> Records:
    """Yield a record for each row of the sheets that hold text. A formula gives its last value."""
    with (
        file.read_as("an Excel workbook"),
        closing(openpyxl.load_workbook(file.archive(), read_only=True, data_only=True)) as book,
    ):
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        grids = {}
        for sheet in sheets:
            place = f"{file.name}, sheet {sheet.title}" if len(sheets) > 1 else file.name
            if not (grid := Grid(_rows(sheet), place, file.options.text_field)).is_empty:
                grids[sheet.title] = grid
        fields = _fields(grids)
        for title in (title for title in grids if title not in fields):
            logger.warning("%s: sheet %s has no column of text; skipped", file.name, title)
        for title, field in fields.items():
            sheet = {"sheet": title} if len(grids) > 1 else {}
            for record in filter(None, grids[title].records(field, may_overflow=True)):
                yield record._replace(fields={**sheet, **record.fields})


def _fields(grids: dict[str, Grid]) -> dict[str, str]:
    """Where some sheets name the text's column, the others hold notes or figures."""
    named = {title: grid for title, grid in grids.items() if grid.is_named}
    fields, failures = {}, []
    for title, grid in (named or grids).items():
        try:
            fields[title] = grid.field()
        except InputError as error:
            failures.append(error)
    if failures and not fields:
        raise failures[0]
    return fields


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state a size that leaves rows out
    for number, cells in enumerate(sheet.iter_rows(values_only=True), 1):
        yield Row(number, list(map(_value, cells)))


def _value(cell: object) -> object:
    if isinstance(cell, datetime) and cell.time() == time():
        cell = cell.date()
    if isinstance(cell, date | time | timedelta):
        return str(cell)
    return unescape(cell) if isinstance(cell, str) else cell
