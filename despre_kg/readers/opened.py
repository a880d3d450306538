"""What every reader takes, an open file, and what it gives, records."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from despre_kg.common.encoding import decode, glimpse
from despre_kg.errors import InputError

MAX_UNPACKED_BYTES = 200_000_000  # of whatever has to be held whole
_LINE = re.compile(r"[^\r\n]*+(?:\r?\n|\r(?!\Z))")


@dataclass(frozen=True)
class InputOptions:
    """How to read a corpus. With no `format`, each file's name and content tell it."""

    format: str | None = None
    text_field: str | None = None
    encoding: str | None = None
    lines: bool = False


class Record(NamedTuple):
    """A row, paragraph, cue or page. Unless its `end` is a blank line, a sentence may run on."""

    text: str
    number: int
    fields: Mapping[str, Any] = MappingProxyType({})
    end: str = "\n\n"


Records = Iterator[Record | None]  # None says that a pipe has paused


class OpenFile:
    """A file that can be read once, in one of several ways, after a look at its `head`."""

    def __init__(self, name: str, blocks: Iterable[bytes], options: InputOptions) -> None:
        self.name, self.options = name, options
        rest = iter(blocks)
        self.head = next(rest, b"")
        self._blocks = chain([self.head], rest)

    @classmethod
    def of_text(cls, name: str, text: str, options: InputOptions) -> Self:
        """Return a file that holds a text from the command line."""
        return cls(name, [text.encode("utf-8", "replace")], replace(options, encoding="utf-8"))

    @cached_property
    def opening(self) -> str:
        """The head as text, in which the accents may be wrong."""
        return glimpse(self.head, self.options.encoding)

    def pieces(self, declared: str | None = None) -> Iterator[str]:
        """Yield the text, with an empty piece at each pause. The file `declared` an encoding."""
        return decode(self._blocks, self.name, self.options.encoding, declared=declared)

    def lines(self) -> Iterator[str]:
        """Yield the lines with their ends, and an empty one at each pause."""
        held: list[str] = []
        size = 0
        for piece in self.pieces():
            held.append(piece)
            self.check_size(size := size + len(piece), "a line")
            if "\n" in piece or "\r" in piece:
                text, start = "".join(held), 0
                while line := _LINE.match(text, start):
                    yield line[0]
                    start = line.end()
                held, size = [text[start:]], len(text) - start
            elif not piece:
                yield ""
        yield from filter(None, ["".join(held)])

    def text(self) -> str:
        """Return the whole text, with `\\n` for each line end."""
        whole = io.StringIO(newline=None)
        for piece in filter(None, self.lines()):
            whole.write(piece)
            self.check_size(whole.tell(), "the text")
        return whole.getvalue()

    def content(self) -> io.BytesIO:
        """Return all the bytes."""
        whole = io.BytesIO()
        for block in self._blocks:
            whole.write(block)
            self.check_size(whole.tell(), "the file")
        whole.seek(0)
        return whole

    def archive(self) -> io.BytesIO:
        """Return the bytes of a ZIP archive, once it is known that they unpack within the limit."""
        from zipfile import ZipFile

        content = self.content()
        with ZipFile(content) as archive:  # which never gives more than a member's stated size
            self.check_size(sum(member.file_size for member in archive.infolist()), "the file")
        return content

    def check_size(self, size: int, what: str) -> None:
        """Raise InputError if something that is held whole is too large."""
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{self.name}: {what} is over the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB "
                "unpacked; split it, or save it as CSV or plain text"
            )

    @contextmanager
    def read_as(self, kind: str) -> Iterator[None]:
        """Name the file in whatever a library raises on damaged input, which may be anything."""
        try:
            yield
        except InputError:
            raise
        except Exception as error:
            cause = " ".join(str(error).split())[:200] or type(error).__name__
            raise InputError(f"{self.name}: cannot be read as {kind}: {cause}") from None
