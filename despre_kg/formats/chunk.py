"""A stretch of a file's text, and its place in the input."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

PARAGRAPH_BREAK = re.compile(r"(?:\r\n|\n|\r(?!\n))[^\S\r\n]*[\r\n]|\u2029")


class Mark(NamedTuple):
    """Where a row, paragraph, cue or page begins in a file's text, and its other fields."""

    start: int
    number: int
    fields: Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Chunk:
    """Whole sentences that begin at offset `start`, on line `line`, of the file called `name`.

    The input has `files` files, and the `last` chunk ends one. `bytes_read` tells how much of the
    whole input had been read when the chunk was cut.

    The text of a file whose `unit` is not the line is that of its records, one after another, and
    `marks` has those that reach into the chunk.
    """

    text: str
    start: int = 0
    line: int = 1
    name: str = "TEXT"
    files: int = 1
    last: bool = True
    bytes_read: int = 0
    unit: str = "line"
    marks: tuple[Mark, ...] = ()
    lines: bool = False  # each line is one sentence
    opens_paragraph: bool = True
    is_conllu: bool = False
    declaration: str = ""  # the line of an earlier chunk that names the columns of CoNLL-U Plus
    field_names: tuple[str, ...] = ()  # those of the whole input, where a table needs them

    def declared(self) -> tuple[str, int]:
        """Return CoNLL-U that names its own columns, and the number to give its first line."""
        if self.declaration:
            return f"{self.declaration}\n{self.text}", self.line - 1
        return self.text, self.line


def count_lines(text: str) -> int:
    """Return the number of line ends in a text."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")
