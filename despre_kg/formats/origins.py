"""Tells from which row, paragraph, cue, page or line of a file each sentence came."""

import json
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from despre_kg.formats.chunk import Chunk, count_lines

if TYPE_CHECKING:
    from despre_kg.document import Document


@dataclass(frozen=True, slots=True)
class SentenceOrigin:
    """Where a sentence begins. `start` counts in its record, or in a file that has none."""

    file: str
    unit: str
    number: int
    start: int
    fields: Mapping[str, Any]

    @property
    def label(self) -> str:
        """The place within the file, such as `row 2`."""
        return f"{self.unit} {self.number}"


def origins(document: "Document", chunk: Chunk) -> Iterator[SentenceOrigin]:
    """Yield the origin of each sentence of a chunk's analysis."""
    if chunk.is_conllu:
        return _of_trees(chunk)
    return origins_at((sentence.start for sentence in document.sentences), chunk)


def origins_at(offsets: Iterable[int], chunk: Chunk) -> Iterator[SentenceOrigin]:
    """Yield the origin of each of some rising offsets in a chunk's text."""
    line, done = chunk.line, 0
    for offset in offsets:
        start = chunk.start + offset
        if chunk.marks:
            mark = chunk.marks[bisect_right(chunk.marks, start, key=attrgetter("start")) - 1]
            yield SentenceOrigin(
                chunk.name, chunk.unit, mark.number, start - mark.start, mark.fields
            )
        else:
            line, done = line + count_lines(chunk.text[done:offset]), offset
            yield SentenceOrigin(chunk.name, chunk.unit, line, start, {})


def field_text(value: object) -> str:
    """Spell a field's value as a table's cell does."""
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, ensure_ascii=False)


def _of_trees(chunk: Chunk) -> Iterator[SentenceOrigin]:
    from despre_kg.formats.conllu_reader import comment_of, conllu_blocks, conllu_lines

    for at, block in conllu_blocks(conllu_lines(chunk.text)):
        if not all(line.startswith("#") for line in block):
            id_ = comment_of(block, "sent_id")
            yield SentenceOrigin(
                chunk.name, "line", chunk.line + at, 0, {"sent_id": id_} if id_ else {}
            )
