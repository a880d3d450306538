"""Finds the files that users name, and reads their text."""

import glob
import logging
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from despre_kg.common.encoding import decode
from despre_kg.common.not_text import NotTextError
from despre_kg.errors import InputError
from despre_kg.formats.blocks import BLOCK_BYTES, ByteStream

logger = logging.getLogger(__name__)

_AMONG_SHARDS = ("part-", "_SUCCESS", ".")
# What systems and editors leave in a folder: hidden files, settings, locks and backups.
_LITTER = re.compile(
    r"\..*|~\$.*|~.*\.tmp|.*~|#.*#|desktop\.ini|(eh)?thumbs(_vista)?\.db|icon\r|__macosx"
    r"|\$recycle\.bin|system volume information|@eadir|.*\.lnk|.*[:\uf03a]zone\.identifier",
    re.IGNORECASE | re.DOTALL,
)


class InputFile(NamedTuple):
    """A file to read. Standard input has no path, and neither has a `text` given in its place."""

    path: Path | None
    in_folder: bool = False
    text: str | None = None

    @property
    def name(self) -> str:
        """What messages call the file."""
        return str(self.path or ("standard input" if self.text is None else "TEXT"))


def list_files(
    paths: Iterable[Path], output: Path | None = None, signature: bytes | None = None
) -> list[InputFile]:
    """Return the files named, and those in the folders or patterns named. `-` is standard input.

    What an earlier run left at `output`, inside one of the folders, is not input. It is known by
    `signature`, a pattern for its opening bytes. Anything else there raises InputError.
    """
    files, existing = [], output if output and os.path.exists(output) else None
    for path in paths:
        try:
            if str(path) == "-":
                files.append(InputFile(None))
            elif re.search(r"[*?]", str(path)) and not os.path.lexists(path):
                files += _matches(path, existing, signature)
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


def _matches(pattern: Path, output: Path | None, signature: bytes | None) -> list[InputFile]:
    """Expand `*`, `?` and `**`, as no shell does on Windows."""
    names = glob.glob(str(pattern).replace("[", "[[]"), recursive=True)
    if not (found := list(dict.fromkeys(_files_among(map(Path, names), output, signature)))):
        raise InputError(f"{pattern}: no file matches")
    return found


def _files_under(folder: Path, output: Path | None, signature: bytes | None) -> Iterator[InputFile]:
    if output and folder.samefile(output):
        raise InputError(f"{folder}: holds the input; choose another place for the output")
    return _files_among(folder.iterdir(), output, signature)


def _files_among(
    paths: Iterable[Path], output: Path | None, signature: bytes | None
) -> Iterator[InputFile]:
    for path in sorted(paths, key=os.fsencode):
        if _LITTER.fullmatch(path.name):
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
            opening = file.read(BLOCK_BYTES)
        if opening and not (signature and re.match(signature, opening)):
            raise InputError(
                f"{path}: is in an input folder, and would be overwritten; choose another place "
                "for the output, or delete the file if an earlier run wrote it"
            )


def read_text(path: Path | None, encoding: str | None = None) -> str:
    """Return the whole text of a file, or of standard input for None."""
    name = InputFile(path).name
    return "".join(decode(ByteStream(path, name), name, encoding))


def argument_text(text: str, encoding: str | None = None) -> str:
    """Return text from the command line, decoded as a file if the locale could not do it."""
    if not re.search("[\udc80-\udcff]", text):
        return text
    return "".join(decode([os.fsencode(text)], "TEXT", encoding))


class TextStream:
    """A file's text in pieces of bounded size, for a command that has no --encoding.

    A binary file in a folder is skipped.
    """

    def __init__(self, file: InputFile) -> None:
        self._file = file

    def __iter__(self) -> Iterator[str]:
        path, name = self._file.path, self._file.name
        try:
            yield from decode(ByteStream(path, name), name, advice="save it as UTF-8")
        except NotTextError as error:
            if not self._file.in_folder:
                raise
            logger.warning("skipped %s", error)
