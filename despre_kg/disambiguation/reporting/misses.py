"""What became of a frame at a preposition, and how that is written out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from despre_kg.graph.vocabulary import short

BEATEN, UNMATCHED, OFF, COUNTED = "did not win", "did not match", "is switched off", "counts"
VERDICTS = (BEATEN, UNMATCHED, OFF, COUNTED)
IN_FULL = 6  # the other frames get a line each


class Reason(NamedTuple):
    """Why a frame did not match or win, and the edit that would change that, if there is one."""

    cause: str
    mend: str = ""


class Miss(NamedTuple):
    """A frame's IRI, its verdict, and the reasons for that."""

    frame: str
    verdict: str
    reasons: Sequence[Reason]


def miss_lines(misses: Sequence[Miss]) -> Iterator[str]:
    """Yield the part of an explanation that says why not."""
    for at, (frame, verdict, reasons) in enumerate(misses):
        title = f"{'why not ' * (verdict != COUNTED)}{short(frame)}: it {verdict}"
        if at >= IN_FULL:
            yield f"{title}; {'; '.join(reason.cause for reason in reasons[:1])}"
            continue
        yield title
        for cause, mend in reasons:
            yield f"  {cause}"
            if mend:
                yield f"    mend: {mend}"
