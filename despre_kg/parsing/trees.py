"""Decodes head scores into exactly one tree."""

import numpy as np

_FORBIDDEN = -1e9
_EXTRA_ROOT = 1e6  # dearer than any choice of arcs, so the best tree has a single root


def best_tree(scores: np.ndarray) -> list[int]:
    """Return the head of each word (0 is the root) in the best tree with a single root.

    `scores[i, h]` scores head `h` for word `i + 1`.
    """
    heads: list[int] = scores.argmax(axis=1).tolist()
    if heads.count(0) == 1 and find_cycle([0, *heads]) is None:
        return heads
    square = np.vstack([np.full(scores.shape[1], _FORBIDDEN), scores])
    square[1:, 0] -= _EXTRA_ROOT
    np.fill_diagonal(square, _FORBIDDEN)
    return _chu_liu_edmonds(square)[1:]


def find_cycle(heads: list[int]) -> list[int] | None:
    """Return the nodes of a cycle, where `heads[i]` is the head of node `i` and 0 is the root."""
    visited_from = [0] * len(heads)
    for start in range(1, len(heads)):
        node = start
        while node and not visited_from[node]:
            visited_from[node] = start
            node = heads[node]
        if node and visited_from[node] == start:
            cycle = [node]
            while heads[cycle[-1]] != node:
                cycle.append(heads[cycle[-1]])
            return cycle
    return None


def _chu_liu_edmonds(scores: np.ndarray) -> list[int]:
    """Contract each cycle into its first node, then expand them in reverse order."""
    contractions = []
    heads = scores.argmax(axis=1)
    heads[0] = 0
    while (found := find_cycle(heads.tolist())) is not None:
        cycle = np.array(found)
        inner = heads[cycle]
        entering = scores[cycle] - scores[cycle, inner][:, None]
        leaving = scores[:, cycle]
        contractions.append((cycle, inner, entering.argmax(axis=0), leaving.argmax(axis=1)))
        scores[cycle], scores[:, cycle] = _FORBIDDEN, _FORBIDDEN
        scores[cycle[0]], scores[:, cycle[0]] = entering.max(axis=0), leaving.max(axis=1)
        scores[cycle[0], cycle] = _FORBIDDEN
        scores[cycle[1:], 0] = 0  # parked on the root until the cycle is expanded
        heads = scores.argmax(axis=1)
        heads[0] = 0
    for cycle, inner, entry, exit_ in reversed(contractions):
        outer = heads[cycle[0]]
        dependents = np.flatnonzero(heads == cycle[0])
        heads[dependents] = cycle[exit_[dependents]]
        heads[cycle] = inner
        heads[cycle[entry[outer]]] = outer
    return heads.tolist()
