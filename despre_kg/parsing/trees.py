"""Decodes head scores into exactly one tree."""

from operator import itemgetter

import numpy as np

RULED_OUT = -50.0  # the log odds of a head that cannot be

_FORBIDDEN = -1e9
_MOST_ROOTS = 6  # keeps gibberish, where every word is as likely a root, from taking long


def best_tree(scores: np.ndarray) -> list[int]:
    """Return the head of each word (0 is the root) in the best tree with a single root.

    `scores[i, h]` scores head `h` for word `i + 1`.
    """
    heads: list[int] = scores.argmax(axis=1).tolist()
    if is_tree(heads):
        return heads
    arcs = scores.astype(np.float64)
    np.fill_diagonal(arcs[:, 1:], _FORBIDDEN)
    # Try each word as the root, in order of the most that a tree below it could score.
    best_arcs = arcs[:, 1:].max(axis=1)
    bounds = arcs[:, 0] - best_arcs + best_arcs.sum()
    best_score, words = -np.inf, np.arange(len(arcs))
    for root in np.argsort(-bounds, kind="stable")[:_MOST_ROOTS].tolist():
        if bounds[root] <= best_score:
            break
        square = np.full((len(arcs) + 1, len(arcs) + 1), _FORBIDDEN)
        square[1:, 1:] = arcs[:, 1:]
        square[root + 1] = _FORBIDDEN
        square[root + 1, 0] = 0
        found = _chu_liu_edmonds(square)[1:]
        if (score := arcs[words, found].sum()) > best_score:
            heads, best_score = found, score
    return heads


def is_tree(heads: list[int]) -> bool:
    """Whether the heads of words 1, 2, … give one root and no cycle."""
    above = (0, *heads)
    for _ in range(len(heads).bit_length()):  # each word's ancestor 2, 4, 8, … arcs up
        above = itemgetter(*above)(above)
    return heads.count(0) == 1 and not any(above)


def find_cycle(heads: list[int]) -> list[int] | None:
    """Return the nodes of a cycle, where `heads[i]` is the head of node `i` and 0 is the root."""
    visited_from = [-1] + [0] * (len(heads) - 1)
    for start in range(1, len(heads)):
        node = start
        while not visited_from[node]:
            visited_from[node] = start
            node = heads[node]
        if visited_from[node] == start:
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
