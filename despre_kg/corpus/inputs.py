"""The one way in which commands read a corpus: files of any kind, as chunks."""

import logging
import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Self

from despre_kg.common.encoding import check_encoding
from despre_kg.common.not_text import NotTextError
from despre_kg.corpus.chunks import chunks_of
from despre_kg.corpus.ordering import Result
from despre_kg.corpus.parallel import Mapper, workers
from despre_kg.corpus.progress import progress
from despre_kg.errors import InputError
from despre_kg.formats.blocks import ByteStream
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.reading import InputFile
from despre_kg.parsing.language import warn_unless_spanish
from despre_kg.readers.kinds import KINDS, PACKED, kind_of, read_records
from despre_kg.readers.opened import InputOptions, OpenFile

logger = logging.getLogger(__name__)

_MOST_NAMED = 5
_CONLLU_FORM = re.compile(r"^\d+\t([^\t]+)", re.MULTILINE)

Prepare = Callable[[], Callable[[Chunk], Result]]


class Corpus:
    """Files to be read once. One among several that cannot be read is named and passed over.

    With `all_or_nothing`, only a file found in a folder is. Leaving a `with` calls `finish`.
    """

    def __init__(
        self,
        files: Sequence[InputFile],
        options: InputOptions,
        jobs: int = 1,
        scheduler: str | None = None,
        show_progress: bool = False,
        all_or_nothing: bool = False,
    ) -> None:
        check_encoding(options.encoding)
        self.files, self.options = files, options
        self.failures: list[str] = []  # the names of the files that were passed over
        self._jobs, self._scheduler = jobs, scheduler
        self._show_progress, self._all_or_nothing = show_progress, all_or_nothing
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        self._stack.close()
        if failure is None:
            self.finish()

    def finish(self) -> None:
        """Raise InputError if a file was passed over."""
        if self.failures:
            named = ", ".join(
                self.failures[:_MOST_NAMED] + ["…"] * bool(self.failures[_MOST_NAMED:])
            )
            raise InputError(
                f"{len(self.failures)} of {len(self.files)} files could not be read whole: {named}"
            )

    def chunks(self) -> Iterator[Chunk]:
        """Yield the chunks of each file in turn: at least one, even for an empty file."""
        return self._closed_at_exit(self._shown())

    def workers(self, prepare: Prepare[Result]) -> AbstractContextManager[Mapper[Chunk, Result]]:
        """Give an ordered `map` of the work that `prepare` returns, wherever it is to be done."""
        return workers(prepare, self._jobs, self._scheduler)

    def map(self, prepare: Prepare[Result]) -> Iterator[Result]:
        """Yield the result of that work on each chunk, in order."""

        def results() -> Generator[Result, None, None]:
            with self.workers(prepare) as map_:
                yield from map_(self.chunks())

        return self._closed_at_exit(results())

    def tabulated(self) -> tuple[tuple[str, ...], Iterator[Chunk]]:
        """Return the names of the records' fields, for a header, and chunks that carry them.

        Files are read ahead for this. Of a pipe, only the first chunk can be.
        """
        found = dict.fromkeys(name for file in self.files for name in self._field_names(file))
        chunks = self.chunks()
        first = list(islice(chunks, 1))
        names = tuple(found | dict.fromkeys(name for c in first for name in _fields_in(c)))
        return names, _carrying(chain(first, chunks), names)

    def _closed_at_exit(self, items: Generator[Result, None, None]) -> Iterator[Result]:
        return self._stack.enter_context(closing(items))

    def _shown(self) -> Generator[Chunk, None, None]:
        with progress(self._read(), self.files, self._show_progress) as chunks:
            yield from chunks

    def _read(self) -> Iterator[Chunk]:
        before, kinds, has_any = 0, set(), False
        for file in self.files:
            stream = ByteStream(file.path, file.name)
            may_pass = len(self.files) > 1 and (file.in_folder or not self._all_or_nothing)
            try:
                opened = self._open(file, stream)
                kinds.add(kind := kind_of(opened))
                for chunk in _in_spanish(chunks_of(opened, kind, checked=may_pass)):
                    has_any, done = True, before + stream.bytes_read
                    yield replace(chunk, files=len(self.files), bytes_read=done)
            except InputError as error:
                if file.in_folder and isinstance(error, NotTextError):
                    logger.warning("skipped %s", error)
                elif may_pass:
                    logger.error("error: %s", error)
                    self.failures.append(file.name)
                else:
                    raise
            before += stream.bytes_read
        if self.failures and not has_any:  # so that an earlier output is left as it was
            raise InputError("no file could be read")
        self._warn_of_idle_options(kinds)

    def _open(self, file: InputFile, stream: ByteStream) -> OpenFile:
        if file.text is None:
            return OpenFile(file.name, stream, self.options)
        options = replace(self.options, format=self.options.format or "text")
        return OpenFile.of_text(file.name, file.text, options)

    def _field_names(self, file: InputFile) -> Iterable[str]:
        names: dict[str, None] = {}
        if not (file.path and file.path.is_file()):
            return names
        logging.disable(logging.WARNING)  # all that is wrong is told when the file is read again
        try:
            with suppress(InputError):
                opened = self._open(file, ByteStream(file.path, file.name))
                if (kind := kind_of(opened)) == "conllu":
                    return ["sent_id"]
                if KINDS[kind].unit in ("row", "cue"):
                    for record in filter(None, read_records(opened, kind)):
                        names |= dict.fromkeys(record.fields)
        finally:
            logging.disable(logging.NOTSET)
        return names

    def _warn_of_idle_options(self, kinds: set[str]) -> None:
        if not kinds:
            return
        if self.options.text_field and not any(KINDS[kind].unit == "row" for kind in kinds):
            logger.warning("--text-field has no effect: no input was read as a table or as JSON")
        if self.options.encoding and kinds <= PACKED.keys():
            logger.warning("--encoding has no effect on Excel, Word or PDF")
        if self.options.lines and kinds == {"conllu"}:
            logger.warning("--lines has no effect on CoNLL-U")


def _in_spanish(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    """Pass a file's chunks on, with a warning at the first that is in another language."""
    warned = False
    for chunk in chunks:
        if not warned:
            text = " ".join(_CONLLU_FORM.findall(chunk.text)) if chunk.is_conllu else chunk.text
            line = f":{chunk.line}" if chunk.start and chunk.unit == "line" else ""
            warned = warn_unless_spanish(text, chunk.name + line)
        yield chunk


def _fields_in(chunk: Chunk) -> Iterable[str]:
    return ["sent_id"] if chunk.is_conllu else (n for mark in chunk.marks for n in mark.fields)


def _carrying(chunks: Iterable[Chunk], names: tuple[str, ...]) -> Iterator[Chunk]:
    known = set(names)
    for chunk in chunks:
        for name in sorted(set(_fields_in(chunk)) - known):
            known.add(name)
            logger.warning(
                "%s: the field %r came after the header was written, and is left out; "
                "read from a file, or use --format json",
                *(chunk.name, name),
            )
        yield replace(chunk, field_names=names)
