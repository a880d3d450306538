"""The counts file: a NumPy .npz archive of integer and byte arrays, never of pickles."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

import numpy as np

from despre_kg.common.resources import DATA
from despre_kg.errors import InputError
from despre_kg.graph.borrowing import Neighbour
from despre_kg.learning.counts import TABLES, Counts
from despre_kg.learning.tables import Rows, encoded, unpacked

FORMAT_VERSION = 1
SHIPPED = DATA / "counts.npz"
_VERSION, _NEIGHBOURS = "counts_version", "neighbours"
COUNTS_SIGNATURE = rb"(?s)PK.{28}" + _VERSION.encode()  # the first name in the archive
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, NotImplementedError)


def to_bytes(counts: Counts, neighbours: Mapping[str, Sequence[Neighbour]] | None = None) -> bytes:
    """Return the contents of a counts file. Equal counts give equal bytes."""
    arrays = {
        _VERSION: np.array(FORMAT_VERSION),
        "words": counts.words.names,
        "relations": counts.relations.names,
    }
    for name in TABLES:
        keys, values = counts.rows(name)
        arrays[f"{name}_steps"] = _planes(np.diff(keys, prepend=0))
        arrays[f"{name}_counts"] = _planes(values)
    if neighbours:
        lines = (
            " ".join([noun, *(f"{n.word} {n.similarity}" for n in found)])
            for noun, found in sorted(neighbours.items())
        )
        arrays[_NEIGHBOURS] = np.frombuffer("\n".join(lines).encode(), np.uint8)
    file = io.BytesIO()
    np.savez_compressed(file, **arrays)  # type: ignore[arg-type]
    return file.getvalue()


def _planes(numbers: np.ndarray) -> np.ndarray:
    """Put all the first bytes together, then all the second: the high ones compress to nothing."""
    width = max(1, (int(numbers.max(initial=0)).bit_length() + 7) // 8)
    return np.ascontiguousarray(numbers.astype("<i8").view(np.uint8).reshape(-1, 8).T[:width])


def _numbers(planes: np.ndarray) -> np.ndarray:
    if planes.dtype != np.uint8 or planes.ndim != 2 or len(planes) > 8:
        raise ValueError
    numbers = np.zeros((planes.shape[1], 8), np.uint8)
    for at, plane in enumerate(planes):
        numbers[:, at] = plane
    return numbers.view("<i8").ravel()


def is_counts_file(path: Path) -> bool:
    """Whether a file is, or by its name is meant to be, one that `learn` wrote."""
    if path.suffix == ".npz" or not path.is_file():
        return path.is_file()
    try:
        with path.open("rb") as file:
            start = file.read(64)
    except OSError:
        return False
    return start.startswith(b"PK") and _VERSION.encode() in start


def read_counts(path: Path) -> Counts:
    """Read a counts file. A table is unpacked when it is first used."""
    with _reading(path):
        archive = zipfile.ZipFile(io.BytesIO(path.read_bytes()))

    array = partial(_array, archive)

    @cache
    def rows(name: str) -> Rows:
        with _reading(path):
            steps, counts = _numbers(array(f"{name}_steps")), _numbers(array(f"{name}_counts"))
            if len(steps) != len(counts) or steps.min(initial=0) < 0:
                raise ValueError
            keys = steps.cumsum(out=steps)
            if len(keys) and unpacked(keys[-1])[0] >= len(words):
                raise ValueError
            return Rows(keys, counts)

    with _reading(path):
        if (version := array(_VERSION).item()) != FORMAT_VERSION:
            raise InputError(
                f"{path}: format version {version} is not {FORMAT_VERSION}; "
                "upgrade despre-kg, or run `despre-kg learn` again"
            )
        words, relations = array("words"), array("relations")
        if not words.dtype == relations.dtype == encoded([]).dtype:
            raise ValueError
    return Counts(words, relations, rows)


class StoredNeighbours:
    """The neighbours of a file's unknown nouns. A line is taken apart only when asked for."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with _reading(path), zipfile.ZipFile(path) as archive:
            stored = f"{_NEIGHBOURS}.npy" in archive.namelist()
            text = _array(archive, _NEIGHBOURS).tobytes().decode() if stored else ""
            self._lines = dict(line.split(" ", 1) for line in text.splitlines())

    def of(self, noun: str) -> list[Neighbour]:
        """Return a noun's neighbours, closest first."""
        if noun not in self._lines:
            return []
        fields = self._lines[noun].split()
        with _reading(self._path):
            similarities = list(map(float, fields[1::2]))
            if not all(0 < similarity <= 1 for similarity in similarities):
                raise ValueError
            return [Neighbour(*pair) for pair in zip(fields[::2], similarities, strict=True)]


def _array(archive: zipfile.ZipFile, name: str) -> np.ndarray:
    return np.lib.format.read_array(io.BytesIO(archive.read(f"{name}.npy")), allow_pickle=False)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except _DAMAGE:
        raise InputError(f"{path}: not a file made by `despre-kg learn`, or damaged") from None


@cache
def shipped_counts() -> Counts:
    """Return the counts that come with the package."""
    return read_counts(SHIPPED)
