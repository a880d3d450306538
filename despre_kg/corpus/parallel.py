"""Maps a function over a stream of items, in order, here or on other cores or machines."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from typing import Any

from despre_kg.common.atomic import ENDINGS
from despre_kg.corpus.notes import noting, reported
from despre_kg.corpus.ordering import Item, Result, in_order
from despre_kg.errors import DespreError

Mapper = Callable[[Iterable[Item]], Iterator[Result]]

_work: Any = None  # in a worker process, the function to apply


@contextmanager
def workers(
    prepare: Callable[[], Callable[[Item], Result]], jobs: int = 1, scheduler: str | None = None
) -> Iterator[Mapper[Item, Result]]:
    """Give a lazy, ordered `map` that holds only a few items at a time.

    `prepare` loads what the work needs, and returns the function to apply. It, the items and the
    results must be picklable. With the address of a Dask `scheduler`, it runs on the cluster.
    """
    noted = partial(_prepare_noting, prepare)
    pool: AbstractContextManager[Mapper[Any, Any]]
    if scheduler:
        from despre_kg.corpus.cluster import on_cluster

        pool = on_cluster(noted, scheduler)
    else:
        pool = _on_cores(noted, jobs) if jobs > 1 else nullcontext(partial(map, noted()))
    with pool as map_:
        yield lambda items: reported(map_(items))


def _prepare_noting(prepare: Callable[[], Callable[[Any], Any]]) -> Callable[[Any], Any]:
    return partial(noting, prepare())


@contextmanager
def _on_cores(prepare: Callable[[], Callable[[Any], Any]], jobs: int) -> Iterator[Mapper[Any, Any]]:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    work = prepare()  # here first, so that bad options are reported once
    forks = sys.platform == "linux"  # a fork shares the loaded models, but is unsafe elsewhere
    pool = ProcessPoolExecutor(
        jobs,
        multiprocessing.get_context("fork" if forks else "spawn"),
        _start_worker,
        ((lambda: work) if forks else prepare,),
    )
    try:
        yield partial(in_order, lambda item: pool.submit(_apply, item).result, lambda: jobs)
    except BrokenProcessPool:
        raise DespreError(
            "a worker process died, perhaps for lack of memory; try fewer --jobs"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(prepare: Callable[[], Any]) -> None:
    global _work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    for ending in ENDINGS:
        if signal.getsignal(ending) != signal.SIG_IGN:
            signal.signal(ending, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _work = prepare()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _apply(item: Any) -> Any:
    return _work(item)
