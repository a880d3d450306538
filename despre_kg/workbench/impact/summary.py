"""Changed readings, and their sum."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from despre_kg.common.spelling import fold
from despre_kg.evaluation.labelled_prepositions import WORD
from despre_kg.parsing.wordlist import load_word_list

VERDICTS = ("broken", "fixed", "changed")
_PAIRS_SHOWN = 6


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


class WordPair(NamedTuple):
    """Two words that often go together, and the meaning that they had before a frame took them."""

    frame: str
    words: str
    sense: str | None
    relation: str | None


@dataclass(frozen=True, slots=True)
class Impact:
    """The changes in a number of sentences, and the edited frames and labels behind none."""

    sentences: int
    changes: list[Change]
    idle: list[str]
    idle_labels: tuple[tuple[str, str], ...] = ()
    pairs: tuple[WordPair, ...] = ()

    @classmethod
    def of(
        cls,
        sentences: int,
        changes: Iterable[Change],
        edited: Iterable[str],
        labels: Iterable[tuple[str, str]] = (),
        pairs: Iterable[WordPair] = (),
    ) -> "Impact":
        """Sum up some changes. `labels` are the added words, each with its class."""
        changes, pairs = list(changes), tuple(pairs)
        idle = sorted(set(edited) - {c.frame for c in changes} - {pair.frame for pair in pairs})
        return cls(sentences, changes, idle, _absent(sorted(labels), changes), pairs)

    def pairs_by_frame(self) -> dict[str, dict[str, list[str]]]:
        """Return the first few pairs that each frame takes, by the meaning that they had."""
        groups: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for frame, words, sense, relation in self.pairs:
            group = groups[frame][f"{sense} {relation}" if sense else "unread"]
            group += [words] * (len(group) < _PAIRS_SHOWN)
        return groups

    def by_frame(self) -> list[list[Change]]:
        """Return each frame's changes, with what is broken first."""
        groups = defaultdict(list)
        for change in sorted(self.changes, key=lambda change: VERDICTS.index(change.verdict)):
            groups[change.frame, change.by_words].append(change)
        return sorted(groups.values(), key=lambda g: (VERDICTS.index(g[0].verdict), -len(g)))


def _absent(labels: list[tuple[str, str]], changes: list[Change]) -> tuple[tuple[str, str], ...]:
    """Return the labels whose word is in no changed sentence, in any form that may be its own."""
    if not labels:
        return ()
    readings = load_word_list().forms.readings
    words = {word for change in changes for word in WORD.findall(change.text.lower())}
    seen = {fold(form) for word in words for form in (word, *(r.lemma for r in readings(word)))}

    def occurs(word: str) -> bool:
        stem = word[:-2] if len(word) > 5 else word  # the word list may lack the user's word
        return any(form.startswith(stem) for form in seen)

    return tuple(pair for pair in labels if not all(map(occurs, WORD.findall(fold(pair[0])))))
