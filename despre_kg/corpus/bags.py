"""Analysis of a Dask bag."""

from collections.abc import Iterable
from inspect import signature
from typing import TYPE_CHECKING, Any

from despre_kg.analyzer import load
from despre_kg.corpus.portable import Portable, pack, unpack
from despre_kg.errors import InputError

if TYPE_CHECKING:
    from dask.bag import Bag


def analyze_bag(texts: "Bag", *, lines: bool = False, **options: Any) -> "Bag":
    """Return a lazy bag with a dict for each text: its `text`, `rewritten` and `sentences`.

    `options` are those of `load`. The files that they name are read now, and sent to the workers.
    """
    if not hasattr(texts, "map_partitions"):
        raise InputError("analyze_bag() takes a Dask bag; make one with dask.bag.from_sequence()")
    from dask.delayed import delayed

    signature(load).bind(**options)  # a misspelt option fails here, not on every worker
    parcel = delayed(pack(Portable(load, options)))  # so the graph holds it only once
    return texts.map_partitions(_analyze, parcel, lines)


def _analyze(texts: Iterable[str], parcel: bytes, lines: bool) -> list[dict[str, Any]]:
    return [
        {
            "text": document.text,
            "rewritten": document.rewritten,
            "sentences": [sentence.to_dict() for sentence in document.sentences],
        }
        for document in unpack(parcel).pipe(texts, lines=lines)
    ]
