"""Reads JSON lines, and a JSON array of records."""

import json
import logging
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from despre_kg.errors import InputError
from despre_kg.readers.opened import OpenFile, Records
from despre_kg.readers.text_field import SAMPLE_ROWS, choose_field, named_field, record_of

logger = logging.getLogger(__name__)

_Numbered = tuple[int, dict[str, Any]]
_DECODER = json.JSONDecoder(parse_constant=lambda _: None, strict=False)  # pandas writes NaN
_ONE_VALUE = re.compile(r"\s*(?:\[|\{[ \t]*[\r\n])")  # an array, or an object over several lines
_SPACE = re.compile(r"\s*")
_DEEPEST = 50


def read(file: OpenFile) -> Records:
    """Yield a record for each object. Its number is its line, or its place in an array."""
    wanted = file.options.text_field
    objects = _of_document(file) if _ONE_VALUE.match(file.opening) else _of_lines(file)
    sample: list[_Numbered | None] = []
    for item in objects:
        sample.append(item)
        if len(sample) >= SAMPLE_ROWS or (item and named_field(list(item[1]), wanted)):
            break
    if not any(sample):
        return
    field = choose_field([item[1] for item in sample if item], wanted, file.name)
    lacking, first = 0, 0
    for item in chain(sample, objects):
        if item is None:
            yield None
            continue
        number, values = item
        key = field if field in values else named_field(list(values), wanted)
        if key is None:
            lacking, first = lacking + 1, first or number
            continue
        text = values[key]
        if isinstance(text, list) and all(isinstance(part, str) for part in text):
            values[key] = "\n\n".join(text)
        elif isinstance(text, list | dict):
            raise InputError(f"{file.name}: row {number}: {key!r} holds no text")
        yield record_of(values, key, number)
    if lacking:
        logger.warning(
            "%s: rows skipped for lack of %r: %d, from row %d", file.name, field, lacking, first
        )


def _of_lines(file: OpenFile) -> Iterator[_Numbered | None]:
    number = 0
    for line in file.lines():
        number += bool(line)
        if not line:
            yield None
        for value in _values(line.removeprefix("\ufeff").rstrip(), file.name, number):
            yield number, _flat(value, f"{file.name}:{number}", file.options.text_field)


def _of_document(file: OpenFile) -> Iterator[_Numbered | None]:
    values = _values(file.text(), file.name, 1)
    items = chain.from_iterable(value if isinstance(value, list) else [value] for value in values)
    for number, value in enumerate(items, 1):
        yield number, _flat(value, f"{file.name}: row {number}", file.options.text_field)


def _values(text: str, name: str, line: int) -> Iterator[Any]:
    at = 0
    while (at := _SPACE.match(text, at).end()) < len(text):  # type: ignore[union-attr]
        try:
            value, at = _DECODER.raw_decode(text, at)
        except json.JSONDecodeError as error:
            place = f"{name}:{line + error.lineno - 1}"
            raise InputError(f"{place}: broken JSON at column {error.colno}: {error.msg}") from None
        except (RecursionError, ValueError):
            raise InputError(f"{name}:{line}: the JSON is too deep, or a number too long") from None
        yield value


def _flat(value: Any, place: str, wanted: str | None) -> dict[str, Any]:
    """Return a record's fields. A path such as `review.body` lifts its object's keys out."""
    if isinstance(value, str):
        return {"text": value}
    if not isinstance(value, dict):
        raise InputError(f'{place}: expected a JSON object, such as {{"text": "Hola."}}')
    level: list[Any] = [value]
    for _ in range(_DEEPEST):  # what is deeper could not be sent to a worker
        inner = (item.values() if isinstance(item, dict) else item for item in level)
        if not (level := [v for items in inner for v in items if isinstance(v, dict | list)]):
            break
    else:
        raise InputError(f"{place}: the JSON is more than {_DEEPEST} levels deep")
    steps = wanted.split(".") if wanted and wanted not in value else []
    for path in (".".join(steps[:length]) for length in range(1, len(steps))):
        if isinstance(value.get(path), dict):
            value |= {f"{path}.{key}": inner for key, inner in value.pop(path).items()}
    return value
