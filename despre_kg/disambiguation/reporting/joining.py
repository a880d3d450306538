"""Makes one sentence again of a line that was too long to parse whole."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from despre_kg.disambiguation.reporting.details import Settled
from despre_kg.document import Preposition, Sentence
from despre_kg.parse import Word

_LINE_END = re.compile(r"[\r\n]")


def whole_lines(text: str, pieces: Iterable[Sentence]) -> Iterator[Sentence]:
    """Yield one sentence for each line. Later pieces hang from the first root, as `parataxis`."""
    line: _Line | None = None
    for piece in pieces:
        if line and not _LINE_END.search(text, line.end, piece.start):
            line.add(piece)
            continue
        if line:
            yield line.sentence()
        line = _Line(text, piece)
    if line:
        yield line.sentence()


class _Line:
    def __init__(self, text: str, first: Sentence) -> None:
        self._text, self._first = text, first
        self.end = first.start + len(first.text)
        self._words: list[Word] = []
        self._prepositions: list[Preposition] = []
        self._rewritten: list[str] = []

    def add(self, piece: Sentence) -> None:
        ids = len(self._first.words) + len(self._words)
        offset = piece.start - self._first.start
        root = next(word for word in self._first.words if not word.head)
        words = [
            replace(
                word,
                id=word.id + ids,
                head=word.head + ids if word.head else root.id,
                deprel=word.deprel if word.head else "parataxis",
                start=word.start + offset,
                end=word.end + offset,
            )
            for word in piece.words
        ]
        self._words += words
        self._prepositions += (_moved(found, words, root, offset) for found in piece.prepositions)
        self._rewritten += [self._text[self.end : piece.start], piece.rewritten]
        self.end = piece.start + len(piece.text)

    def sentence(self) -> Sentence:
        first = self._first
        if not self._words:
            return first
        return Sentence(
            self._text[first.start : self.end],
            first.start,
            (*first.words, *self._words),
            (*first.prepositions, *self._prepositions),
            "".join([first.rewritten, *self._rewritten]),
        )


def _moved(found: Preposition, words: list[Word], root: Word, offset: int) -> Preposition:
    def new(word: Word | None) -> Word:
        return words[word.id - 1] if word else root

    details = found._details
    readings = tuple(replace(other, head=new(other.head)) for other in found.alternatives)
    classes = {words[id_ - 1].id: fitted for id_, fitted in details.slot_classes().items()}
    return replace(
        found,
        start=found.start + offset,
        end=found.end + offset,
        words=tuple(map(new, found.words)),
        head=new(found.head),
        object=new(found.object),
        parser_head=new(found.parser_head),
        _details=Settled(
            readings, details.paths(), details.explanation(), details.sense_iri(), classes
        ),
    )
