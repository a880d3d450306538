"""Reads the bytes of a file or a pipe block by block, and undoes gzip, xz and bzip2."""

import io
import os
import re
import select
import stat
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from itertools import chain
from lzma import LZMAError
from pathlib import Path
from typing import IO, Any

from despre_kg.errors import InputError

BLOCK_BYTES = 1 << 16
_PAUSE_SECONDS = 0.02
_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ\x00", "bz2": rb"BZh[1-9]1AY"}


class ByteStream:
    """A file's blocks, with an empty one whenever a pipe pauses. Standard input has no path."""

    def __init__(self, path: Path | None, name: str) -> None:
        self._path, self._name = path, name
        self.bytes_read = 0  # as stored, before any decompression

    def __iter__(self) -> Iterator[bytes]:
        if self._path is None and sys.stdin is None:
            raise InputError("standard input is closed; give TEXT or -i FILE")
        try:
            with ExitStack() as stack:
                stored = self._counted(
                    stack.enter_context(self._path.open("rb")) if self._path else sys.stdin.buffer
                )
                head = next(stored, b"")
                blocks: Iterator[bytes] = chain([head], stored)
                for module, signature in _COMPRESSIONS.items():
                    if re.match(signature, head):
                        joined = io.BufferedReader(_Joined(filter(None, blocks)))
                        stream = stack.enter_context(import_module(module).open(joined))
                        blocks = iter(partial(stream.read, BLOCK_BYTES), b"")
                yield from blocks
        except (EOFError, LZMAError, zlib.error, OSError) as error:
            cause = getattr(error, "strerror", None) or f"cannot be decompressed: {error}"
            raise InputError(f"{self._name}: {cause}") from None

    def _counted(self, stream: IO[bytes]) -> Iterator[bytes]:
        for block in _blocks_of(stream):
            self.bytes_read += len(block)
            yield block


def _blocks_of(stream: Any) -> Iterator[bytes]:
    """Yield full blocks. If a pipe stops after a line, yield what has come, and an empty block."""
    can_pause = _can_pause(stream)
    block = b""
    while more := stream.read1(BLOCK_BYTES - len(block)):
        block += more
        if can_pause and block.endswith(b"\n") and not _more_comes(stream):
            yield from (block, b"")
            block = b""
        elif len(block) == BLOCK_BYTES:
            yield block
            block = b""
    if block:
        yield block


def _can_pause(stream: IO[bytes]) -> bool:
    try:  # not `seekable`, which on Windows may hold of a pipe
        return not stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except OSError:  # a stream in memory
        return False


def _more_comes(stream: IO[bytes]) -> bool:
    try:
        return bool(select.select([stream], [], [], _PAUSE_SECONDS)[0])
    except OSError:  # Windows selects on sockets only
        return _more_comes_on_windows(stream)


def _more_comes_on_windows(stream: IO[bytes]) -> bool:
    deadline = time.monotonic() + _PAUSE_SECONDS
    try:
        handle = import_module("msvcrt").get_osfhandle(stream.fileno())
        while not import_module("_winapi").PeekNamedPipe(handle)[0]:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.001)
    except BrokenPipeError:  # the end has come, so there is nothing to wait for
        return True
    except (ImportError, OSError):  # a console, where each line is a pause
        return False
    return True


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
