"""Changed readings, and their sum."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

VERDICTS = ("broken", "fixed", "changed")


class Gist(NamedTuple):
    """What a user sees of a reading."""

    words: str
    sense: str | None
    relation: str | None
    head: str | None
    head_start: int | None
    replacement: str | None
    gloss: str | None


@dataclass(frozen=True, slots=True)
class Change:
    """A reading before and after. `start` and `end` are offsets in `text`.

    `frame` is the edited frame behind it. If `by_words`, no edited frame matched, and it is the
    frame that edited words or classes have brought in.
    """

    text: str
    start: int
    end: int
    before: Gist | None
    after: Gist | None
    frame: str
    by_words: bool
    verdict: str = "changed"
    place: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Return what `--format json` writes for the change."""
        gists = {"before": self.before, "after": self.after}
        return asdict(self) | {key: gist and gist._asdict() for key, gist in gists.items()}


@dataclass(frozen=True, slots=True)
class Impact:
    """The changes in a number of sentences, and the edited frames that are behind none."""

    sentences: int
    changes: list[Change]
    idle: list[str]

    @classmethod
    def of(cls, sentences: int, changes: Iterable[Change], edited: Iterable[str]) -> "Impact":
        """Sum up some changes."""
        changes = list(changes)
        return cls(sentences, changes, sorted(set(edited) - {c.frame for c in changes}))

    def by_frame(self) -> list[list[Change]]:
        """Return each frame's changes, with what is broken first."""
        groups = defaultdict(list)
        for change in sorted(self.changes, key=lambda change: VERDICTS.index(change.verdict)):
            groups[change.frame, change.by_words].append(change)
        return sorted(groups.values(), key=lambda g: (VERDICTS.index(g[0].verdict), -len(g)))
