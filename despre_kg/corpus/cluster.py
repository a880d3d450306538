"""Maps over a Dask cluster. Items and results pass through here, so no shared disk is needed."""

import logging
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain
from typing import Any

from despre_kg.corpus.ordering import in_order
from despre_kg.corpus.portable import pack, unpack
from despre_kg.errors import DespreError, InputError

logger = logging.getLogger(__name__)

CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 5  # workers come and go
_LARGEST_BATCH = 8


@contextmanager
def on_cluster(
    prepare: Callable[[], Callable[[Any], Any]], address: str
) -> Iterator[Callable[[Iterable[Any]], Iterator[Any]]]:
    """Give an ordered `map`. The scheduler gives a lost worker's tasks to the others."""
    try:
        import distributed
        from distributed.comm import CommClosedError
    except ImportError:
        raise InputError(
            "--scheduler needs Dask; install despre-kg with its extra `dask`"
        ) from None
    # It logs a traceback for each failure that is reported here in a line.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(f"no Dask scheduler answers at {address}: {cause}") from None

    @lru_cache(maxsize=1)
    def threads(period: float) -> int:
        return max(sum(client.nthreads().values()), 1)

    try:
        if not client.nthreads():
            logger.warning("%s has no workers yet; waiting for one", address)
        # A task and not scattered data, which would be lost with the worker that holds it.
        parcel = client.submit(bytes, pack(prepare), pure=False)
        yield lambda items: chain.from_iterable(
            in_order(
                lambda batch: client.submit(_apply, parcel, batch, pure=False).result,
                lambda: threads(time.monotonic() // _RECOUNT_SECONDS),
                _batches(items),
            )
        )
    except distributed.KilledWorker:
        raise DespreError(
            "one part of the input killed several workers in turn, perhaps for lack of memory"
        ) from None
    except (CancelledError, CommClosedError, distributed.client.ClosedClientError):
        raise DespreError(f"lost the Dask scheduler at {address}") from None
    finally:
        client.close()


class _Batch:
    """Items that Dask will not search for keys and futures, as it would a list."""

    def __init__(self) -> None:
        self.items: list[Any] = []


def _batches(items: Iterable[Any]) -> Iterator[_Batch]:
    """A short job is spread thinly; a long one goes in larger tasks, to spare the scheduler."""
    batch = _Batch()
    for count, item in enumerate(items):
        batch.items.append(item)
        if len(batch.items) >= min(1 + count // 100, _LARGEST_BATCH):
            yield batch
            batch = _Batch()
    if batch.items:
        yield batch


def _apply(parcel: bytes, batch: _Batch) -> list[Any]:
    return list(map(unpack(parcel), batch.items))
