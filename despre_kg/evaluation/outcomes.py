"""One judged answer, and the sums that are made of many."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Outcome(NamedTuple):
    """Whether one thing (`check`: sense, head, …) is right for the preposition at `start`."""

    check: str
    text: str
    start: int
    wanted: str
    got: str
    right: bool


@dataclass(frozen=True)
class Evaluation:
    """The scores, as `--format json` writes them, and the answers that they sum up."""

    scores: dict[str, Any]
    outcomes: list[Outcome]


def percent(flags: Sequence[bool], digits: int = 1) -> float:
    """Return the share of true values."""
    return round(100 * sum(flags) / max(len(flags), 1), digits)


def confusions(outcomes: Iterable[Outcome], check: str, most: int = 10) -> list[dict[str, Any]]:
    """Return the commonest wrong answers of a check."""
    counts = Counter((o.wanted, o.got) for o in outcomes if o.check == check and not o.right)
    return [{"wanted": wanted, "got": got, "n": n} for (wanted, got), n in counts.most_common(most)]


def changes(before: Evaluation, after: Evaluation) -> dict[str, list[dict[str, Any]]]:
    """Return the answers that turned right, and those that turned wrong, on the same gold data."""
    found: dict[str, list[dict[str, Any]]] = {"fixed": [], "broke": []}
    for old, new in zip(before.outcomes, after.outcomes, strict=True):
        if old.right != new.right:
            found["fixed" if new.right else "broke"].append(
                {
                    "check": new.check,
                    "text": new.text,
                    "start": new.start,
                    "wanted": new.wanted,
                    "before": old.got,
                    "after": new.got,
                }
            )
    return found
