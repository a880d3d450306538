"""Streams a file as chunks of text that can be analysed one by one."""

import logging
import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import takewhile

from despre_kg.corpus.cuts import Cut, at_blank_line, at_line_end, between_sentences
from despre_kg.errors import InputError
from despre_kg.formats.chunk import PARAGRAPH_BREAK, Chunk, Mark, count_lines
from despre_kg.formats.conllu_reader import (
    DECLARATION,
    conllu_lines,
    is_meant_as_conllu,
    read_conllu,
)
from despre_kg.readers.kinds import KINDS, read_records
from despre_kg.readers.opened import OpenFile

logger = logging.getLogger(__name__)

CHUNK_CHARACTERS = 80_000  # under a second's work; smaller chunks are slower by the word
_BLANK_LINES = re.compile(r"(?:[^\S\r\n]*+(?:\r?\n|\r(?=[^\n])))*+")
_ONLY_SPACE = re.compile(r"\s*+\Z")


def chunks_of(file: OpenFile, kind: str, checked: bool = False) -> Iterator[Chunk]:
    """Yield a file's chunks. If `checked`, broken CoNLL-U is refused here, and not by a worker."""
    if kind == "conllu":
        return _of_trees(file, checked)
    cut = at_line_end if file.options.lines else between_sentences
    return _of_prose(file, cut) if kind == "text" else _of_records(file, kind, cut)


def _placed(file: OpenFile, pieces: Iterable[str], cut: Cut) -> Iterator[Chunk]:
    start, line, gap, lines = 0, 1, "\n\n", file.options.lines
    for text, last in cut_text(pieces, cut, CHUNK_CHARACTERS):
        opens = bool(PARAGRAPH_BREAK.search(gap + text[: len(text) - len(text.lstrip())]))
        yield Chunk(text, start, line, file.name, last=last, lines=lines, opens_paragraph=opens)
        start, line = start + len(text), line + count_lines(text)
        gap = text[len(text.rstrip()) :] if text.strip() else (gap + text)[-CHUNK_CHARACTERS:]


def _of_prose(file: OpenFile, cut: Cut) -> Iterator[Chunk]:
    warned = False
    for chunk in _placed(file, file.pieces(), cut):
        if not warned and (warned := is_meant_as_conllu(conllu_lines(chunk.text))):
            logger.warning(
                "%s: looks like CoNLL-U, but is read as prose; give --input-format conllu",
                file.name,
            )
        yield chunk


def _of_trees(file: OpenFile, checked: bool) -> Iterator[Chunk]:
    declaration = ""
    for chunk in _placed(file, file.pieces(), at_blank_line):
        inherited = "" if DECLARATION.match(chunk.text) else declaration
        chunk = replace(chunk, is_conllu=True, declaration=inherited)
        if checked:
            text, line = chunk.declared()
            deque(read_conllu(conllu_lines(text), file.name, line), maxlen=0)
        yield chunk
        declaration = [declaration, *(found[0] for found in DECLARATION.finditer(chunk.text))][-1]


def _of_records(file: OpenFile, kind: str, cut: Cut) -> Iterator[Chunk]:
    marks: deque[Mark] = deque()
    failures: list[InputError] = []

    def pieces() -> Iterator[str]:
        start = 0
        try:
            for record in read_records(file, kind):
                if record is None:
                    yield ""
                elif record.text.strip():
                    marks.append(Mark(start, record.number, dict(record.fields)))
                    start += len(record.text) + len(record.end)
                    yield record.text + record.end
        except InputError as error:
            if not start:
                raise
            failures.append(error)  # the records before it are still owed
        if not start:
            logger.warning("%s: no text was found in it, read as %s", file.name, kind)

    for chunk in _placed(file, pieces(), cut):
        while len(marks) > 1 and marks[1].start <= chunk.start:
            marks.popleft()
        end = chunk.start + len(chunk.text)
        inside = tuple(takewhile(lambda mark: mark.start < end, marks))  # noqa: B023
        yield replace(chunk, unit=KINDS[kind].unit, marks=inside)
    if failures:
        raise failures[0]


def cut_text(pieces: Iterable[str], cut: Cut, size: int) -> Iterator[tuple[str, bool]]:
    """Join pieces of text, and yield about `size` characters at a time, with whether they end it.

    Blank lines stay with the text before them, since CoNLL-U notes them on its last word. An empty
    piece says that the source has paused: what can be cut off is yielded at once.
    """
    held: list[str] = []
    length, window = 0, size
    for piece in pieces:
        held.append(piece)
        length += len(piece)
        if piece and length <= window:
            continue
        text, start = "".join(held), 0
        while len(text) - start > window:
            if not (end := cut(text[start : start + window])):
                window *= 2  # doubling keeps the search linear
            elif len(text) - start < 2 * window and _ONLY_SPACE.match(text, start + end):
                break  # more blank lines may come
            else:
                end = _past_blank_lines(text, start + end)
                yield text[start:end], False
                start, window = end, size
        if not piece and window == size and (end := cut(text[start:])):
            end = _past_blank_lines(text, start + end)
            yield text[start:end], False
            start = end
        held, length = [text[start:]], len(text) - start
    yield "".join(held), True


def _past_blank_lines(text: str, at: int) -> int:
    return found.end() if (found := _BLANK_LINES.match(text, at)) else at
