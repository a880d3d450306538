"""UD lets no punctuation mark's arc cross another arc."""

from bisect import bisect
from collections.abc import Sequence


def uncrossed(heads: list[int], marks: Sequence[int]) -> list[int]:
    """Return the heads, by word id, with each mark that crossed an arc moved beside itself."""
    if not any(_crosses(heads, mark, heads[mark]) for mark in marks):
        return heads
    words = sorted(set(range(1, len(heads))).difference(marks))
    moved = heads[:]
    for mark in marks:  # next to its neighbour, no mark crosses anything
        moved[mark] = words[max(bisect(words, mark) - 1, 0)]
    for mark in marks:
        above = [moved[mark]]
        while moved[above[-1]]:
            above.append(moved[above[-1]])
        choices = [heads[mark], *reversed(above)]
        moved[mark] = next((h for h in choices if not _crosses(moved, mark, h)), moved[mark])
    return moved


def _crosses(heads: list[int], mark: int, head: int) -> bool:
    first, last = (mark, head) if mark < head else (head, mark)
    if last - first == 1:
        return False
    inside = heads[first + 1 : last]
    if min(inside) < first or max(inside) > last:
        return True
    return not frozenset(range(first + 1, last)).isdisjoint(heads[:first] + heads[last + 1 :])
