"""A stretch of a file's text, and its place in the input."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Chunk:
    """Whole sentences that begin at offset `start`, on line `line`, of the file called `name`.

    The input has `files` files, and the `last` chunk ends one. `bytes_read` tells how much of the
    whole input had been read when the chunk was cut.
    """

    text: str
    start: int = 0
    line: int = 1
    name: str = "TEXT"
    files: int = 1
    last: bool = True
    bytes_read: int = 0


def count_lines(text: str) -> int:
    """Return the number of line ends in a text."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")
