"""Reads users' text from files, folders and standard input, compressed or not."""

import io
import logging
import os
import re
import select
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from itertools import chain
from lzma import LZMAError
from pathlib import Path
from typing import IO, Any, NamedTuple

from despre_kg.common.encoding import NotTextError, decode
from despre_kg.errors import InputError

logger = logging.getLogger(__name__)

_BLOCK_BYTES = 1 << 16
_PAUSE_SECONDS = 0.02
_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ\x00", "bz2": rb"BZh[1-9]1AY"}

_AMONG_SHARDS = ("part-", "_SUCCESS", ".")


class InputFile(NamedTuple):
    """A file to read. Standard input has no path."""

    path: Path | None
    in_folder: bool = False

    @property
    def name(self) -> str:
        """What messages call the file."""
        return str(self.path or "standard input")


def list_files(
    paths: Iterable[Path], output: Path | None = None, signature: bytes | None = None
) -> list[InputFile]:
    """Return the files named, and those in the folders named. `-` is standard input.

    What an earlier run left at `output`, inside one of the folders, is not input. It is known by
    `signature`, a pattern for its opening bytes. Anything else there raises InputError.
    """
    files, existing = [], output if output and os.path.exists(output) else None
    for path in paths:
        try:
            if str(path) == "-":
                files.append(InputFile(None))
            elif not path.is_dir():
                path.stat()  # a mistyped name should not wait for hours of analysis
                files.append(InputFile(path))
            elif found := list(_files_under(path, existing, signature)):
                files += found
            else:
                raise InputError(f"{path}: the folder holds no files")
        except OSError as error:
            raise InputError(f"{error.filename}: {error.strerror}") from None
    return files


def _files_under(folder: Path, output: Path | None, signature: bytes | None) -> Iterator[InputFile]:
    if output and folder.samefile(output):
        raise InputError(f"{folder}: holds the input; choose another place for the output")
    for path in sorted(folder.iterdir(), key=lambda path: os.fsencode(path.name)):
        if path.name.startswith("."):
            continue
        if output and path.exists() and path.samefile(output):
            _refuse_unless_earlier_output(path, signature)
        elif path.is_file():
            yield InputFile(path, in_folder=True)
        elif path.is_dir() and not path.is_symlink():  # a link could lead in a circle
            yield from _files_under(path, output, signature)
        else:
            logger.warning("%s: not a regular file; skipped", path)


def _refuse_unless_earlier_output(path: Path, signature: bytes | None) -> None:
    if path.is_dir():
        if not all(entry.name.startswith(_AMONG_SHARDS) for entry in path.iterdir()):
            raise InputError(f"{path}: holds input; choose another place for the output")
    elif path.is_file():
        with path.open("rb") as file:
            opening = file.read(_BLOCK_BYTES)
        if opening and not (signature and re.match(signature, opening)):
            raise InputError(
                f"{path}: is in an input folder, and would be overwritten; choose another place "
                "for the output, or delete the file if an earlier run wrote it"
            )


def read_text(path: Path | None, encoding: str | None = None) -> str:
    """Return the whole text of a file, or of standard input for None."""
    return "".join(TextStream(InputFile(path), encoding))


def argument_text(text: str, encoding: str | None = None) -> str:
    """Return text from the command line, decoded as a file if the locale could not do it."""
    if not re.search("[\udc80-\udcff]", text):
        return text
    return "".join(decode([os.fsencode(text)], "TEXT", encoding))


class TextStream:
    """A file's text in pieces of bounded size, with an empty one whenever a pipe pauses.

    A binary file in a folder is skipped.
    """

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
                        joined = io.BufferedReader(_Joined(filter(None, blocks)))
                        stream = stack.enter_context(import_module(module).open(joined))
                        blocks = iter(partial(stream.read, _BLOCK_BYTES), b"")
                yield from blocks
        except (EOFError, LZMAError, zlib.error, OSError) as error:
            cause = getattr(error, "strerror", None) or f"cannot be decompressed: {error}"
            raise InputError(f"{name}: {cause}") from None

    def _counted(self, stream: IO[bytes]) -> Iterator[bytes]:
        for block in _blocks_of(stream):
            self.bytes_read += len(block)
            yield block


def _blocks_of(stream: Any) -> Iterator[bytes]:
    """Yield full blocks. If a pipe stops after a line, yield what has come, and an empty block."""
    can_pause = os.name == "posix" and not stream.seekable()
    block = b""
    while more := stream.read1(_BLOCK_BYTES - len(block)):
        block += more
        ends_line = can_pause and block.endswith(b"\n")
        if ends_line and not select.select([stream], [], [], _PAUSE_SECONDS)[0]:
            yield from (block, b"")
            block = b""
        elif len(block) == _BLOCK_BYTES:
            yield block
            block = b""
    if block:
        yield block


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
