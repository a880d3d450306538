"""A large table of strings that is ready as soon as it is read, since it builds no dictionary."""

from collections.abc import Iterator, Mapping
from typing import Any
from zlib import crc32

_KEYS_PER_BUCKET = 8


class PackedTable(Mapping[str, str]):
    """`text` holds the values, one after another. A key's bucket says where its value lies."""

    def __init__(self, buckets: list[str], text: str) -> None:
        self._buckets, self.text = buckets, text

    def __getitem__(self, key: str) -> str:
        if (value := self.get(key)) is None:
            raise KeyError(key)
        return value

    def get(self, key: str, default: Any = None) -> Any:
        bucket = self._buckets[_bucket_of(key, len(self._buckets))]
        _, found, rest = bucket.partition(f"\r{key}\v")
        if not found or "\v" in key:
            return default
        start, end, _ = rest.split(" ", 2)
        return self.text[int(start) : int(end)]

    def __iter__(self) -> Iterator[str]:
        return (entry.partition("\v")[0] for entry in "".join(self._buckets).split("\r")[1:])

    def __len__(self) -> int:
        return sum(bucket.count("\r") for bucket in self._buckets)


def packed(table: Mapping[str, str]) -> tuple[list[str], str]:
    """Return the arguments of a table's `PackedTable`. A line end follows each value."""
    buckets, start = [""] * (len(table) // _KEYS_PER_BUCKET + 1), 0
    for key, value in table.items():
        buckets[_bucket_of(key, len(buckets))] += f"\r{key}\v{start} {start + len(value)} "
        start += len(value) + 1
    return buckets, "".join(value + "\n" for value in table.values())


def _bucket_of(key: str, buckets: int) -> int:
    return crc32(key.encode("utf-8", "replace")) % buckets
