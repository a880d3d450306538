"""What became of a frame at a preposition, and how that is written out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from despre_kg.graph.vocabulary import short

BEATEN, UNMATCHED, OFF, COUNTED = "did not win", "did not match", "is switched off", "counts"
VERDICTS = (BEATEN, UNMATCHED, OFF, COUNTED)
IN_FULL = IN_A_LINE = 4  # frames; the rest are only named


class Reason(NamedTuple):
    """Why a frame did not match or win, and the edit that would change that, if there is one."""

    cause: str
    mend: str = ""


class Miss(NamedTuple):
    """A frame's IRI, its verdict, and the reasons for that.

    One that is not `near` seems to be meant for other phrases, and a mend would only widen it.
    """

    frame: str
    verdict: str
    reasons: Sequence[Reason]
    near: bool = True

    def without_mends(self) -> "Miss":
        """Return it as a frame that is not near."""
        return self._replace(reasons=[Reason(cause) for cause, _ in self.reasons], near=False)


def miss_lines(misses: Sequence[Miss]) -> Iterator[str]:
    """Yield the part of an explanation that says why not."""
    in_full = [miss for miss in misses if miss.near][:IN_FULL]
    others = [miss for miss in misses if miss not in in_full]
    for miss in in_full:
        yield _title(miss)
        for cause, mend in miss.reasons:
            yield f"  {cause}"
            if mend:
                yield f"    mend: {mend}"
    for miss in others[:IN_A_LINE]:
        yield "; ".join([_title(miss), *(r.cause.partition("; ")[0] for r in miss.reasons)])
    if rest := others[IN_A_LINE:]:
        yield f"nor {', '.join(short(miss.frame) for miss in rest)}"
    if others:
        yield f"  if one should apply here, `--frame {short(others[0].frame)}` gives its mends"


def _title(miss: Miss) -> str:
    return f"{'why not ' * (miss.verdict != COUNTED)}{short(miss.frame)}: it {miss.verdict}"
