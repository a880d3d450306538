"""Streams files as chunks of text that can be analysed one by one."""

from collections.abc import Iterable, Iterator, Sequence

from despre_kg.corpus.cuts import Cut, between_sentences
from despre_kg.formats.chunk import Chunk, count_lines
from despre_kg.formats.reading import InputFile, TextStream

CHUNK_CHARACTERS = 40_000  # about a third of a second's work


def read_chunks(
    files: Sequence[InputFile], cut: Cut = between_sentences, encoding: str | None = None
) -> Iterator[Chunk]:
    """Yield the chunks of each file in turn: at least one, even for an empty file."""
    bytes_before = 0
    for file in files:
        stream, start, line = TextStream(file, encoding), 0, 1
        for text, last in cut_text(stream, cut, CHUNK_CHARACTERS):
            done = bytes_before + stream.bytes_read
            yield Chunk(text, start, line, file.name, len(files), last, done)
            start, line = start + len(text), line + count_lines(text)
        bytes_before += stream.bytes_read


def cut_text(pieces: Iterable[str], cut: Cut, size: int) -> Iterator[tuple[str, bool]]:
    """Join pieces of text, and yield about `size` characters at a time, with whether they end it.

    An empty piece says that the source has paused: what can be cut off is yielded at once.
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
            if end := cut(text[start : start + window]):
                yield text[start : start + end], False
                start, window = start + end, size
            else:
                window *= 2  # doubling keeps the search linear
        if not piece and window == size and (end := cut(text[start:])):
            yield text[start : start + end], False
            start += end
        held, length = [text[start:]], len(text) - start
    yield "".join(held), True
