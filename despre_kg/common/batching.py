"""Tools for work on many items at once, where no item's result may depend on the others."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, Generic, TypeVar

import numpy as np

Item = TypeVar("Item", bound=Hashable)
Anything = TypeVar("Anything")
_BLOCK = 128  # rows, whose copies stay in the processor's cache


def growing_batches(texts: Iterable[str], characters: int) -> Iterator[list[str]]:
    """Yield lists of 1, 2, 4, … texts, each ending once it has so many characters.

    So the first answer comes at once. If reading fails, the texts before the fault are yielded.
    """
    batch: list[str] = []
    size, most = 0, 1
    try:
        for text in texts:
            batch.append(text)
            size += len(text) + 1
            if len(batch) == most or size >= characters:
                yield batch
                batch, size, most = [], 0, 2 * len(batch)
    except Exception:
        yield batch
        raise
    yield batch


def filled_batches(
    items: Iterable[Anything], size_of: Callable[[Anything], int], size: int
) -> Iterator[list[Anything]]:
    """Yield lists of items, each ending once their sizes add up to `size`. None is empty."""
    batch, filled = [], 0
    for item in items:
        batch.append(item)
        if (filled := filled + size_of(item)) >= size:
            yield batch
            batch, filled = [], 0
    if batch:
        yield batch


def summed_rows(table: np.ndarray, bags: Sequence[Sequence[int]]) -> np.ndarray:
    """Return the sum of each bag of a table's rows, added up in the bag's order."""
    sizes = np.fromiter(map(len, bags), int, len(bags))
    rows = np.fromiter(chain.from_iterable(bags), int)
    order = np.argsort(-sizes)
    starts = (sizes.cumsum() - sizes)[order]
    sums = np.zeros((len(bags), table.shape[1]), table.dtype)
    longer = len(bags) - np.bincount(sizes).cumsum()  # how many bags are longer than 0, 1, …
    for place, count in enumerate(longer[:-1].tolist()):
        sums[:count] += table.take(rows[starts[:count] + place], axis=0)
    return sums.take(order.argsort(), axis=0)


def product(rows: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Multiply in double precision, since BLAS rounds differently for each number of rows."""
    weights = weights.astype(float, copy=False)
    result = np.empty((len(rows), weights.shape[1]), np.float32)
    for at in range(0, len(rows), _BLOCK):
        result[at : at + _BLOCK] = rows[at : at + _BLOCK].astype(float) @ weights
    return result


class NamedRow(Mapping[str, float]):
    """A row of an array, read by the names of its columns. Few of them are ever asked for."""

    __slots__ = ("_columns", "_row")

    def __init__(self, columns: Mapping[str, int], row: np.ndarray) -> None:
        self._columns, self._row = columns, row

    def __getitem__(self, name: str) -> float:
        return float(self._row[self._columns[name]])

    def get(self, name: str, default: Any = None) -> Any:
        column = self._columns.get(name)
        return default if column is None else self._row.item(column)

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


class RowCache(Generic[Item]):
    """Remembers a row of an array for each of the last `size` to `2 * size` items."""

    def __init__(self, compute: Callable[[list[Item]], np.ndarray], size: int) -> None:
        self._compute, self._size = compute, size
        self._recent: dict[Item, bytes] = {}
        self._older: dict[Item, bytes] = {}

    def joined(self, groups: Sequence[Collection[Item]]) -> list[bytes]:
        """Return the bytes of each group's rows. What is new is computed in one call."""
        if len(self._recent) > self._size:
            self._older, self._recent = self._recent, {}
        recent, older = self._recent, self._older  # another thread may replace them meanwhile
        missing = set[Item]().union(*groups).difference(recent)
        new = list(missing.difference(older))
        recent.update({item: older[item] for item in missing.difference(new)})
        if new:
            recent.update(zip(new, map(np.ndarray.tobytes, self._compute(new)), strict=True))
        return [b"".join(map(recent.__getitem__, group)) for group in groups]
