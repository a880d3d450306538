"""A record for each preposition in its context, and those records as CSV or TSV."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from despre_kg.formats.origins import SentenceOrigin, field_text

if TYPE_CHECKING:
    from despre_kg.document import Sentence

PLACE_COLUMNS = ("file", "unit", "place")
COLUMNS = tuple(
    "sentence_start start left preposition right lemma kind sense relation gloss "
    "head head_lemma object object_lemma function confidence replacement".split()
)
CONTEXT_CHARACTERS = 1_000  # on each side; or an endless line would be written once for each phrase

_OURS = re.compile(f"(?:record_)*(?:{'|'.join(PLACE_COLUMNS + COLUMNS)})")
_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")
# Where the list separator is `;`, as in Spain, Excel starts a cell after each one.
_FORMULA = re.compile(r"^(?=\s*[-=+@＝＋－＠])|(?<=[;\r\n])(?=\"*[=+@]|\"*-\S*[(|!])")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


def records_of(sentence: "Sentence", origin: SentenceOrigin | None = None) -> list[dict[str, Any]]:
    """Return a flat record for each of a sentence's prepositions."""
    text, place, fields = sentence.text, {}, {}
    if origin:
        place = dict(zip(PLACE_COLUMNS, (origin.file, origin.unit, origin.number), strict=True))
        fields = {_column(name): value for name, value in origin.fields.items()}
    return [
        {
            **place,
            "sentence_start": origin.start if origin else sentence.start,
            "start": found.start,
            "left": _spaced(text[max(found.start - CONTEXT_CHARACTERS, 0) : found.start]),
            "preposition": _spaced(found.text),
            "right": _spaced(text[found.end : found.end + CONTEXT_CHARACTERS]),
            "lemma": found.lemma,
            "kind": found.kind,
            "sense": found.sense,
            "relation": found.relation,
            "gloss": found.gloss,
            "head": found.head.text if found.head else None,
            "head_lemma": found.head.lemma if found.head else None,
            "object": found.object.text,
            "object_lemma": found.object.lemma,
            "function": found.function,
            "confidence": found.confidence,
            "replacement": found.replacement,
            **fields,
        }
        for found in sentence.prepositions
    ]


def columns_for(field_names: Iterable[str]) -> list[str]:
    """Return the columns of a table whose input records have these fields."""
    return [*PLACE_COLUMNS, *COLUMNS, *map(_column, field_names)]


def csv_header(columns: Sequence[str], delimiter: str = ",") -> str:
    """Return a table's first line. Without a byte-order mark, Excel garbles a CSV's accents."""
    return "\ufeff" * (delimiter != "\t") + _lines([columns], delimiter)


def csv_rows(
    records: Iterable[Mapping[str, Any]], columns: Sequence[str], delimiter: str = ","
) -> str:
    """Return a table's lines for some records."""
    return _lines((map(record.get, columns) for record in records), delimiter)


def _lines(rows: Iterable[Iterable[object]], delimiter: str) -> str:
    out, tabs = io.StringIO(), delimiter == "\t"
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n" if tabs else "\r\n")
    writer.writerows([_cell(value, tabs) for value in row] for row in rows)
    return out.getvalue()


def _cell(value: object, one_line: bool) -> str:
    text = _CONTROL.sub(" ", field_text(value))
    text = _spaced(text) if one_line else text
    return text if _NUMBER.fullmatch(text) else _FORMULA.sub("'", text)


def _column(field: str) -> str:
    return f"record_{field}" if _OURS.fullmatch(field) else field


def _spaced(text: str) -> str:
    return " ".join(text.split())
