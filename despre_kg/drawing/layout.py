"""Where words and arcs go. A long sentence is broken into rows, where that cuts fewest arcs."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

_WORD_GAP = 16
_LEG_GAP = 7  # between arcs that touch the same word
_SHOULDERS = 32  # of an arc, left visible beside its label
_SHORTEST_ROW = 0.65  # of the longest that fits


@dataclass(frozen=True, slots=True, eq=False)
class Arc:
    """An arc between two word ids, with its label's size and the cost of cutting it."""

    head: int
    dependent: int
    width: float
    height: float
    cut_cost: float = 1

    @property
    def ends(self) -> tuple[int, int]:
        """The two words, in the sentence's order."""
        return min(self.head, self.dependent), max(self.head, self.dependent)


@dataclass(frozen=True, slots=True)
class Route:
    """Where an arc leaves its head and lands, and how far from the words its label is.

    An arc whose head is not in the row has no `start`: it is only a stem with a label.
    """

    start: float | None
    end: float
    level: float


def text_width(text: str, size: float) -> float:
    """Estimate the width of text in Helvetica. The viewer's font is unknown, so it errs wide."""
    return size * sum(map(_advance, text))


def _advance(char: str) -> float:
    if char in "iíjlfItr.,:;'’!¡|()[]/ -":
        return 0.32
    if char in "mwMW@%…—←↑↓" or unicodedata.east_asian_width(char) in "WF":
        return 0.98
    return 0.74 if char.isupper() else 0.58


def break_rows(
    widths: dict[int, float], arcs: Sequence[Arc], limit: float
) -> list[dict[int, float]]:
    """Return the rows, each a map from word id to the word's centre."""
    closing, cut = defaultdict(list), dict.fromkeys(widths, 0.0)
    for arc in arcs:
        if arc.head:
            closing[arc.ends[1]].append(arc)
            for id_ in range(*arc.ends):
                cut[id_] += arc.cut_cost
    rows, pending = [], list(widths)
    while pending:
        row: dict[int, float] = {}
        edge = 0.0
        for id_ in pending:
            room = [row[a.ends[0]] + a.width + _SHOULDERS for a in closing[id_] if a.ends[0] in row]
            centre = max([edge + widths[id_] / 2, *room])
            if row and centre + widths[id_] / 2 > limit:
                late = list(row)[int(len(row) * _SHORTEST_ROW) :]
                last = min(reversed(late), key=cut.__getitem__)
                row = {kept: x for kept, x in row.items() if kept <= last}
                break
            row[id_], edge = centre, centre + widths[id_] / 2 + _WORD_GAP
        rows.append(row)
        pending = pending[len(row) :]
    return rows


def route(arcs: Sequence[Arc], row: dict[int, float]) -> dict[Arc, Route]:
    """Stack the arcs that land in a row: short ones inside long ones, and stems beyond all."""

    def span(arc: Arc) -> float:
        return abs(arc.head - arc.dependent) if arc.head in row else float("inf")

    arcs = sorted((arc for arc in arcs if arc.dependent in row), key=span)
    legs = _legs(arcs, row)
    routes, taken = {}, list[tuple[float, float, float]]()
    for arc in arcs:
        start, end = legs.get((arc, arc.head)), legs[arc, arc.dependent]
        left, right = (
            (end - arc.width / 2, end + arc.width / 2) if start is None else sorted((start, end))
        )
        floor = max((top for a, b, top in taken if a < right and left < b), default=8)
        routes[arc] = Route(start, end, floor + 4 + arc.height / 2)
        taken.append((left, right, floor + 4 + arc.height))
    return routes


def _legs(arcs: Sequence[Arc], row: dict[int, float]) -> dict[tuple[Arc, int], float]:
    """Spread the arcs that touch a word, shortest outermost, so that their legs do not cross."""
    leftward, stems, rightward = (defaultdict[int, list[Arc]](list) for _ in range(3))
    for arc in arcs:
        if arc.head in row:
            rightward[arc.ends[0]].insert(0, arc)
            leftward[arc.ends[1]].append(arc)
        else:
            stems[arc.dependent].append(arc)
    legs = {}
    for id_, centre in row.items():
        touching = leftward[id_] + stems[id_] + rightward[id_]
        gap = min(_LEG_GAP, 4 * _LEG_GAP / max(len(touching), 1))
        for at, arc in enumerate(touching):
            legs[arc, id_] = centre + gap * (at - (len(touching) - 1) / 2)
    return legs
