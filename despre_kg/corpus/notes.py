"""Brings workers' warnings home, so that each kind is shown once for a file, with its place."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from despre_kg.formats.chunk import Chunk
from despre_kg.formats.origins import origins_at

Result = TypeVar("Result")
_PACKAGE = logging.getLogger("despre_kg")


class Note(NamedTuple):
    """A message from the work on one item. Those with the same `kind` repeat one another."""

    kind: tuple[str, str]
    level: int
    message: str


class _Collector(logging.Handler):
    def __init__(self, item: object) -> None:
        super().__init__()
        self._item, self._thread = item, threading.get_ident()
        self.notes: list[Note] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread != self._thread:  # a Dask worker may run several items at once
            return
        chunk, name, place = self._item, "", ""
        if isinstance(chunk, Chunk):
            name, offset = chunk.name, getattr(record, "offset", None)
            place = f"{name}: "
            if offset is not None:
                (origin,) = origins_at([offset], chunk)
                place = f"{name}: {origin.label}: " if chunk.marks else f"{name}:{origin.number}: "
        self.notes.append(Note((name, record.msg), record.levelno, place + record.getMessage()))


def noting(work: Callable[[Any], Result], item: object) -> tuple[Result, list[Note]]:
    """Return the result of the work, and what it logged."""
    collector = _Collector(item)
    _PACKAGE.addHandler(collector)
    _PACKAGE.propagate = False
    try:
        return work(item), collector.notes
    finally:
        _PACKAGE.propagate = True
        _PACKAGE.removeHandler(collector)


def reported(noted: Iterable[tuple[Result, list[Note]]]) -> Iterator[Result]:
    """Yield the results, and log the first note of each kind."""
    seen = set()
    for result, notes in noted:
        for note in notes:
            if note.kind not in seen:
                seen.add(note.kind)
                _PACKAGE.log(note.level, "%s", note.message)
        yield result
