"""Finds the least weights with which a frame wins. The analyzer is asked, never imitated."""

import math
from collections.abc import Callable
from functools import cache

from despre_kg.graph.frames import Sense
from despre_kg.workbench.bench import workings
from despre_kg.workbench.teaching.drafts import Draft
from despre_kg.workbench.teaching.lesson import Lesson
from despre_kg.workbench.teaching.witnesses import Witness

_MOST = 300  # in tenths, as all weights here; beyond it a rule is the plainer thing


def least_weights(
    lesson: Lesson, sense: Sense, frame: Callable[[float, float], Draft]
) -> tuple[float, float] | None:
    """Return a weight and a head weight, or None. `frame` drafts one with a given pair."""
    tried = cache(lambda weight, head: lesson.read(frame(weight / 10, head / 10)))
    head: int | None = 0
    if "head" in lesson.witness.wrong:
        head = _least(_head_gap(lesson.witness), lambda h: "head" not in tried(0, h).wrong)
    if head is None:
        return None
    probe = tried(0, head)
    weight = (
        _least(_sense_gap(probe, sense), lambda w: not tried(w, head).wrong) if probe.wrong else 0
    )
    return None if weight is None else (weight / 10, head / 10)


def _least(guess: int, wins: Callable[[int], bool]) -> int | None:
    """Search upward from a guess. Crossing arcs and close calls can ask for more than the odds."""
    low, high, step = guess - 1, guess, 1
    while not wins(high):
        if high >= _MOST:
            return None
        low, high, step = high, min(high + step, _MOST), step * 6
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if wins(middle) else (middle, high)
    return high


def _head_gap(witness: Witness) -> int:
    decision = workings(witness.found)[1]
    odds = zip(witness.offers, decision.head_odds, strict=True) if decision else ()
    return _gap([(offer.head_start == witness.head_start, odd) for offer, odd in odds])


def _sense_gap(probe: Witness, sense: Sense) -> int:
    _, decision, winner = workings(probe.found)
    return _gap(
        [
            (option.support.sense == sense, option.probability)
            for option in (decision.options() if decision else ())
            if winner and option.candidate is winner.candidate
        ]
    )


def _gap(odds: list[tuple[bool, float]]) -> int:
    """Return the first tenth above the log odds by which what is wanted trails."""
    wanted, rival = (
        max((p for own, p in odds if own is is_), default=0.0) for is_ in (True, False)
    )
    if not (wanted and rival):
        return 1
    return min(max(math.floor(10 * (math.log(rival) - math.log(wanted))) + 1, 1), _MOST)
