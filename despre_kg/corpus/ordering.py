"""Keeps results in the order of their items, with only a few under way at a time."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from despre_kg.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

_AHEAD = 4  # items under way for each worker: enough that none waits for a slow neighbour


def in_order(
    submit: Callable[[Item], Callable[[], Result]],
    count_workers: Callable[[], int],
    items: Iterable[Item],
) -> Iterator[Result]:
    """Yield each item's result. `submit` starts the work, and returns what waits for it."""
    pending: deque[Callable[[], Result]] = deque()
    items, failure = iter(items), None
    while True:
        try:
            pending.append(submit(next(items)))
        except StopIteration:
            break
        except InputError as error:  # what was read before it is still owed, as with one process
            failure = error
            break
        while len(pending) > _AHEAD * count_workers():
            yield pending.popleft()()
    while pending:
        yield pending.popleft()()
    if failure:
        raise failure
