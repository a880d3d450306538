"""Reads RDF data, such as the output of `analyze --format turtle`, to query with the graph."""

import hashlib
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from pyoxigraph import Quad, RdfFormat, Store, parse

from despre_kg.errors import InputError
from despre_kg.formats.reading import InputFile, TextStream

log = logging.getLogger(__name__)

_SOME_BASE = "https://w3id.org/despre-kg/text/"  # for relative IRIs in a pipe


class TurtleFile:
    """Turtle or N-Triples, plain or compressed."""

    def __init__(self, file: InputFile) -> None:
        self.name, self._path, self._base = file.name, file.path, _SOME_BASE
        self._text: Iterable[str] = TextStream(file)
        self._stamp = self._changed_at()
        if file.path and file.path.is_file():
            self._base = file.path.resolve().as_uri()
            try:
                with file.path.open("rb") as stored:
                    content = hashlib.file_digest(stored, "sha256")
            except OSError as error:
                raise InputError(f"{file.name}: {error.strerror}") from None
        else:  # a pipe can be read only once
            self._text, content = list(self._text), hashlib.sha256()
            for piece in self._text:
                content.update(piece.encode())
        if content.digest() == hashlib.sha256().digest():
            log.warning("%s is empty", file.name)
        self.digest = content.digest() + self._base.encode()

    def load_into(self, store: Store) -> None:
        """Add the file's triples to a store."""
        with self._reading() as stream:
            store.bulk_load(stream, RdfFormat.TURTLE, base_iri=self._base)

    def triples(self) -> Iterator[Quad]:
        """Yield the file's triples."""
        with self._reading() as stream:
            yield from parse(stream, RdfFormat.TURTLE, base_iri=self._base)

    def _changed_at(self) -> int | None:
        return self._path.stat().st_mtime_ns if self._path and self._path.is_file() else None

    @contextmanager
    def _reading(self) -> Iterator[Any]:
        if self._changed_at() != self._stamp:  # or its triples would be cached under a stale hash
            raise InputError(f"{self.name}: has changed since it was opened; start again")
        try:
            yield _Utf8(self._text)
        except SyntaxError as error:
            cause = " ".join(re.sub(r"^Parser error[^:]*: ", "", error.msg).split())
            raise InputError(
                f"{self.name}:{error.lineno}: broken Turtle: {cause}; "
                "--data takes what `analyze --format turtle` writes"
            ) from None


class _Utf8:
    """Pieces of text as the stream of bytes that Oxigraph reads."""

    def __init__(self, pieces: Iterable[str]) -> None:
        self._pieces, self._left = (piece.encode() for piece in pieces if piece), b""

    def read(self, size: int) -> bytes:
        block = self._left or next(self._pieces, b"")
        self._left = block[size:]
        return block[:size]
