"""Writes output as numbered files, and keeps those that an earlier run has finished.

Beside each shard, a hidden record holds the hashes of what it was made from and of its content.
"""

import json
import logging
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from despre_kg.common.atomic import atomic_write
from despre_kg.common.cache import content_hash
from despre_kg.corpus.parallel import Mapper
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.output import Formatted, Writer, encoded

logger = logging.getLogger(__name__)

SHARD_CHARACTERS = 1_000_000  # of input
RECORD_VERSION = 1
_SUCCESS = "_SUCCESS"  # the mark of a whole output, as Hadoop and Spark leave it


@dataclass
class _Shard:
    path: Path
    source: str
    chunks: int
    kept: tuple[int, int] | None  # from an earlier run: the sentences before it, and in it
    has_own_ids: bool
    results: list[Formatted] = field(default_factory=list)


class ShardedOutput:
    """A folder of shards. `fingerprint` stands for all that bears on them besides the input."""

    def __init__(self, folder: Path, writer: Writer, fingerprint: str) -> None:
        self._folder, self._writer, self._fingerprint = folder, writer, fingerprint
        self._open: deque[_Shard] = deque()
        self._finished: set[Path] = set()
        self._sentences = self._kept = 0

    def write(
        self, chunks: Iterable[Chunk], map_: Mapper[Chunk, Formatted], is_whole: Callable[[], bool]
    ) -> None:
        """Make the folder hold the output for these chunks, and no other shards.

        `is_whole` is asked at the end whether the chunks were all of the input.
        """
        try:
            self._claim_folder()
            for result in map_(self._unfinished(chunks)):
                self._finish_ready()
                self._open[0].results.append(result)
                self._finish_ready()
            self._finish_ready()
            for path in self._shards():
                if path not in self._finished:
                    path.unlink()
                    _record_of(path).unlink()
            for draft in self._folder.glob(".*part-*.part"):  # left by a run that was killed
                draft.unlink(missing_ok=True)
            if is_whole():
                (self._folder / _SUCCESS).touch()
        except OSError as error:
            if error.filename is None:
                raise
            raise InputError(f"{error.filename}: {error.strerror}") from None
        logger.info(
            "%s: %d of %d shards were finished already",
            self._folder,
            self._kept,
            len(self._finished),
        )

    def _claim_folder(self) -> None:
        if self._folder.exists() and not self._folder.is_dir():
            raise InputError(f"{self._folder}: is a file; --shards needs a folder")
        self._folder.mkdir(parents=True, exist_ok=True)
        for path in self._shards():
            if not _record_of(path).exists():
                raise InputError(f"{path}: is not a shard made by despre-kg; use an empty folder")
        (self._folder / _SUCCESS).unlink(missing_ok=True)

    def _shards(self) -> list[Path]:
        return sorted(self._folder.glob("part-*"))

    def _unfinished(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        for number, group in enumerate(_groups(chunks)):
            path = self._folder / f"part-{number:06d}{self._writer.suffix}"
            source = content_hash(self._fingerprint.encode(), *map(_identity, group))
            own_ids = {chunk.is_conllu for chunk in group}
            kept = (
                None if len(own_ids) > 1 else _earlier(path, source)
            )  # a mix cannot be renumbered
            self._open.append(_Shard(path, source, 0 if kept else len(group), kept, any(own_ids)))
            if not kept:
                yield from group

    def _finish_ready(self) -> None:
        while self._open and len(self._open[0].results) == self._open[0].chunks:
            shard, start = self._open.popleft(), self._sentences
            if shard.kept:
                old_start, sentences = shard.kept
                if old_start != start:  # a shard before it has changed
                    text = shard.path.read_bytes().decode()
                    shift = 0 if shard.has_own_ids else start - old_start
                    self._save(
                        shard, self._writer.renumber(text, shift) if shift else text, sentences
                    )
                self._kept += 1
            else:
                sentences = sum(result.sentences for result in shard.results)
                self._save(shard, "".join(self._writer.parts(shard.results, start)), sentences)
            self._sentences += sentences
            self._finished.add(shard.path)

    def _save(self, shard: _Shard, text: str, sentences: int) -> None:
        content = encoded(text)
        record = {
            "version": RECORD_VERSION,
            "source": shard.source,
            "content": content_hash(content),
            "before": self._sentences,
            "sentences": sentences,
        }
        # The record goes first, so that no shard is ever without one.
        with atomic_write(_record_of(shard.path)) as stream:
            stream.write(json.dumps(record).encode())
        with atomic_write(shard.path) as stream:
            stream.write(content)


def _groups(chunks: Iterable[Chunk]) -> Iterator[list[Chunk]]:
    group: list[Chunk] = []
    size = 0
    for chunk in chunks:
        group.append(chunk)
        size += len(chunk.text)
        if size >= SHARD_CHARACTERS:
            yield group
            group, size = [], 0
    if group:
        yield group


def _identity(chunk: Chunk) -> bytes:
    # Whether the file ends here bears only on what follows its last word.
    last = chunk.last if chunk.files > 1 or not chunk.text[-1:].isspace() else None
    place = ascii(
        (replace(chunk, text="", files=min(chunk.files, 2), last=True, bytes_read=0), last)
    )
    return (place + chunk.text).encode("utf-8", "surrogatepass")


def _record_of(shard: Path) -> Path:
    return shard.with_name(f".{shard.name}.json")


def _earlier(path: Path, source: str) -> tuple[int, int] | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        record = json.loads(_record_of(path).read_bytes())
        made_alike = (record["version"], record["source"]) == (RECORD_VERSION, source)
        if made_alike and record["content"] == content_hash(path.read_bytes()):
            return int(record["before"]), int(record["sentences"])
    return None
