"""Writes a file whole or not at all."""

import errno
import os
import re
import signal
import stat
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from despre_kg.errors import InputError

# The signals that ask a process to end, of those that this system has.
ENDINGS = [
    getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)
]

_OPEN_DESCRIPTOR = re.compile(r"/dev/std(?:out|err)|/(?:dev|proc/\w+)/fd/\d+")


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """Give a stream whose bytes replace `path` only once the block has ended without error.

    A link is followed, and the old file's permissions are kept. A device or a pipe cannot be
    replaced, so it is written to directly. Failure raises InputError.
    """
    try:
        if _OPEN_DESCRIPTOR.fullmatch(str(path)) or (path.exists() and not path.is_file()):
            with path.open("ab") as stream:
                yield stream
        else:
            with _replacing(Path(os.path.realpath(path))) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    if path.exists() and not os.access(path, os.W_OK):  # renaming over it would not ask
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = path.with_name(f".{path.name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as stream:
            with suppress(OSError):  # there is no old file, or the disk knows no permissions
                draft.chmod(stat.S_IMODE(path.stat().st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """Let `kill` or a hang-up remove the draft of the output, as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {
        ending: signal.signal(ending, lambda number, _: sys.exit(128 + number))
        for ending in ENDINGS
        if signal.getsignal(ending) != signal.SIG_IGN  # as under `nohup`
    }
    try:
        yield
    finally:
        for ending, handler in before.items():
            signal.signal(ending, handler)
