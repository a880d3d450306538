"""Reads users' text from files, folders and standard input, compressed or not."""

import io
import logging
import os
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from importlib import import_module
from itertools import chain
from lzma import LZMAError
from pathlib import Path
from typing import IO, NamedTuple

from despre_kg.errors import InputError
from despre_kg.formats.decoding import NotTextError, decode

logger = logging.getLogger(__name__)

_BLOCK_BYTES = 1 << 16
_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ\x00", "bz2": rb"BZh[1-9]1AY"}


class InputFile(NamedTuple):
    """A file to read. Standard input has no path."""

    path: Path | None
    in_folder: bool = False

    @property
    def name(self) -> str:
        """What messages call the file."""
        return str(self.path or "standard input")


def list_files(paths: Iterable[Path]) -> list[InputFile]:
    """Return the files named, and those in the folders named. `-` is standard input."""
    files = []
    for path in paths:
        try:
            if str(path) == "-":
                files.append(InputFile(None))
            elif not path.is_dir():
                path.stat()  # a mistyped name should not wait for hours of analysis
                files.append(InputFile(path))
            elif found := [InputFile(file, in_folder=True) for file in _files_under(path)]:
                files += found
            else:
                raise InputError(f"{path}: the folder holds no files")
        except OSError as error:
            raise InputError(f"{error.filename}: {error.strerror}") from None
    return files


def _files_under(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir(), key=lambda path: os.fsencode(path.name)):
        if path.name.startswith("."):
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not path.is_symlink():  # a link could lead in a circle
            yield from _files_under(path)
        else:
            logger.warning("%s: not a regular file; skipped", path)


def read_text(path: Path | None, encoding: str | None = None) -> str:
    """Return the whole text of a file, or of standard input for None."""
    return "".join(TextStream(InputFile(path), encoding))


class TextStream:
    """A file's text in pieces of bounded size. A binary file in a folder is skipped."""

    def __init__(self, file: InputFile, encoding: str | None = None) -> None:
        self._file, self._encoding = file, encoding
        self.bytes_read = 0  # as stored, before any decompression

    def __iter__(self) -> Iterator[str]:
        try:
            yield from decode(self._blocks(), self._file.name, self._encoding)
        except NotTextError as error:
            if not self._file.in_folder:
                raise
            logger.warning("skipped %s", error)

    def _blocks(self) -> Iterator[bytes]:
        path, name = self._file.path, self._file.name
        if path is None and sys.stdin is None:
            raise InputError("standard input is closed; give TEXT or -i FILE")
        try:
            with ExitStack() as stack:
                stored = self._counted(
                    stack.enter_context(path.open("rb")) if path else sys.stdin.buffer
                )
                head = next(stored, b"")
                blocks: Iterator[bytes] = chain([head], stored)
                for module, signature in _COMPRESSIONS.items():
                    if re.match(signature, head):
                        stream = import_module(module).open(io.BufferedReader(_Joined(blocks)))
                        blocks = _blocks_of(stack.enter_context(stream))
                yield from blocks
        except (EOFError, LZMAError, zlib.error, OSError) as error:
            cause = getattr(error, "strerror", None) or f"cannot be decompressed: {error}"
            raise InputError(f"{name}: {cause}") from None

    def _counted(self, stream: IO[bytes]) -> Iterator[bytes]:
        for block in _blocks_of(stream):
            self.bytes_read += len(block)
            yield block


def _blocks_of(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK_BYTES):
        yield block
        if len(block) < _BLOCK_BYTES:  # a terminal would wait for a second end of file
            break


class _Joined(io.RawIOBase):
    """Blocks as a stream again, because a pipe cannot be rewound after a look at its start."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._left = blocks, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        block = self._left or next(self._blocks, b"")
        taken, self._left = block[: len(buffer)], block[len(buffer) :]
        buffer[: len(taken)] = taken
        return len(taken)
