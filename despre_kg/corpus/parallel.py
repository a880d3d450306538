"""Maps a function over a stream of items, in order, here or on other cores or machines."""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from despre_kg.errors import DespreError

Item = TypeVar("Item")
Result = TypeVar("Result")
Mapper = Callable[[Iterable[Item]], Iterator[Result]]

_AHEAD = 4  # items under way for each worker: enough that none waits for a slow neighbour
_work: Any = None  # in a worker process, the function to apply


@contextmanager
def workers(
    prepare: Callable[[], Callable[[Item], Result]], jobs: int = 1
) -> Iterator[Mapper[Item, Result]]:
    """Give a lazy, ordered `map` that holds only a few items at a time.

    `prepare` loads what the work needs, and returns the function to apply. It, the items and the
    results must be picklable. It runs here first, so that bad options are reported once.
    """
    work = prepare()
    if jobs == 1:
        yield partial(map, work)
        return
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    # A fork shares the loaded models, but only on Linux is it safe.
    forks = sys.platform == "linux"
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


def in_order(
    submit: Callable[[Item], Callable[[], Result]],
    count_workers: Callable[[], int],
    items: Iterable[Item],
) -> Iterator[Result]:
    """Yield each item's result. `submit` starts the work, and returns what waits for it."""
    pending: deque[Callable[[], Result]] = deque()
    for item in items:
        pending.append(submit(item))
        while len(pending) > _AHEAD * count_workers():
            yield pending.popleft()()
    while pending:
        yield pending.popleft()()


def _start_worker(prepare: Callable[[], Any]) -> None:
    import threading

    global _work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _work = prepare()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _apply(item: Any) -> Any:
    return _work(item)
