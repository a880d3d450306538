"""Gathers the text between a document's tags into paragraphs."""

import re
from collections.abc import Iterator

from despre_kg.readers.opened import OpenFile, Record

_SPACES = re.compile(r"[ \t\r\n\f]+")  # not the no-break space, which is part of the text
_RUN = re.compile(r"[ \t]{2,}")
_AROUND_LINE_END = re.compile(r" ?\n ?")
_BLANK_LINE = re.compile(r"\n\s*\n")
_JOINT = "\x00"  # which neither XML nor HTML lets through
_AROUND_JOINT = re.compile(rf"[-\u00ad¬]?\s?{_JOINT}\s?")


class Passages:
    """Takes text and breaks, and gives numbered paragraphs. A note follows the one it is in."""

    def __init__(self, file: OpenFile) -> None:
        self._file = file
        self.parts: list[str] = []
        self._size = self._count = 0
        self._interrupted: list[list[str]] = []
        self._notes: list[str] = []
        self._ready: list[str] = []

    def add(self, text: str, keep_lines: bool = False) -> None:
        """Add to the open paragraph. A line end is a space, unless lines are kept."""
        self.parts.append(text if keep_lines else _SPACES.sub(" ", text))
        self._size += len(text)
        self._file.check_size(self._size, "a paragraph")

    def break_line(self) -> None:
        """Add a line end, which may or may not end a sentence."""
        self.parts.append("\n")

    def join_word(self) -> None:
        """Undo a break inside a word, with its hyphen."""
        self.parts.append(_JOINT)

    def end_paragraph(self) -> None:
        """Close the open paragraph, if there is one."""
        text = _AROUND_LINE_END.sub("\n", _RUN.sub(" ", "".join(self.parts)))
        text = _AROUND_JOINT.sub("", text) if _JOINT in text else text
        found = list(filter(None, map(str.strip, _BLANK_LINE.split(text))))
        self.parts = []
        if self._interrupted:
            self._notes += found
        else:
            self._ready += found + self._notes
            self._notes, self._size = [], 0

    def open_note(self) -> None:
        """Set the open paragraph aside."""
        self._interrupted.append(self.parts)
        self.parts = []

    def close_note(self) -> None:
        """Go back to the paragraph that was set aside."""
        self.end_paragraph()
        self.parts = self._interrupted.pop()

    def finished(self) -> Iterator[Record]:
        """Yield the paragraphs that were closed since the last call."""
        ready, self._ready = self._ready, []
        for text in ready:
            self._count += 1
            yield Record(text, self._count)
