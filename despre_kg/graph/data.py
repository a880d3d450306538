"""Files of RDF data, such as the output of `analyze --format turtle`, to query with the graph."""

import bz2
import codecs
import gzip
import hashlib
import io
import lzma
import re
import sys
import zlib
from pathlib import Path
from typing import IO, Any

from pyoxigraph import RdfFormat, Store

from despre_kg.errors import InputError

_COMPRESSIONS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ": lzma}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",  # what `>` writes in Windows PowerShell
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


class DataFile:
    """Turtle or N-Triples, plain or compressed. The path `-` is standard input."""

    def __init__(self, path: Path) -> None:
        self._path, self._piped = path, None
        self._name = "standard input" if str(path) == "-" else str(path)
        self._base = path.resolve().as_uri()
        try:
            if not path.is_file() or str(path) == "-":  # a pipe can be read only once
                self._piped = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
            with self._open() as file:
                self.digest = hashlib.file_digest(file, "sha256").digest() + self._base.encode()
        except OSError as error:
            raise InputError(f"{self._name}: {error.strerror}") from None

    def _open(self) -> io.BufferedReader | io.BytesIO:
        return self._path.open("rb") if self._piped is None else io.BytesIO(self._piped)

    def load_into(self, store: Store) -> None:
        """Add the file's triples to a store."""
        with self._open() as file:
            try:
                store.bulk_load(_decoded(file), RdfFormat.TURTLE, base_iri=self._base)
            except SyntaxError as error:
                cause = " ".join(re.sub(r"^Parser error[^:]*: ", "", error.msg).split())
                raise InputError(
                    f"{self._name}:{error.lineno}: not Turtle: {cause}; "
                    "--data takes what `analyze --format turtle` writes"
                ) from None
            except (EOFError, UnicodeError, gzip.BadGzipFile, lzma.LZMAError, zlib.error) as error:
                raise InputError(f"{self._name}: damaged or cut short: {error}") from None


def _decoded(file: IO[bytes]) -> IO[bytes]:
    if compression := _by_start(file, _COMPRESSIONS):
        file = compression.open(file)
    if encoding := _by_start(file, _BYTE_ORDER_MARKS):
        return io.BytesIO(file.read().decode(encoding).encode())
    return file


def _by_start(file: IO[bytes], choices: dict[bytes, Any]) -> Any:
    start = file.read(8)
    file.seek(0)
    return next((choice for mark, choice in choices.items() if start.startswith(mark)), None)
