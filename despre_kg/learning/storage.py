"""The counts file: a NumPy .npz archive of integer and byte arrays, never of pickles."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np

from despre_kg.errors import InputError
from despre_kg.learning.counts import TABLES, Counts
from despre_kg.learning.tables import Rows, encoded, unpacked
from despre_kg.resources import DATA

FORMAT_VERSION = 1
SHIPPED = DATA / "counts.npz"
_VERSION = "counts_version"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, NotImplementedError)


def to_bytes(counts: Counts) -> bytes:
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

    def array(name: str) -> np.ndarray:
        return np.lib.format.read_array(io.BytesIO(archive.read(f"{name}.npy")), allow_pickle=False)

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
