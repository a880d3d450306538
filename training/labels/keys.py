"""Names a sentence by its hash and its length, and finds it again in running text."""

import hashlib
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import Any

JsonLabel = dict[str, Any]
# Where a sentence may end and another begin. It errs on the side of too many places.
_GAP = re.compile(r"(?<=[^\w\s,]) |(?<=[.!?…])(?=[^\W\d])")


def key_of(sentence: str) -> str:
    """Return a name from which the sentence cannot be read: `LENGTH-HASH`."""
    return f"{len(sentence)}-{hashlib.sha256(sentence.encode()).hexdigest()[:16]}"


class Finder:
    """Looks for some keys. It needs no sentence splitter, so a change to ours loses no label."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = set(keys)
        self._lengths = {int(key.partition("-")[0]) for key in self._keys}
        self._longest = max(self._lengths, default=0)

    def within(self, paragraph: str) -> Iterator[tuple[str, str]]:
        """Yield the key and the text of each wanted sentence of a paragraph."""
        gaps = [gap.span() for gap in _GAP.finditer(paragraph)]
        ends = [*(end for end, _ in gaps), len(paragraph)]
        for first, start in enumerate([0, *(start for _, start in gaps)]):
            for end in ends[first : bisect_left(ends, start + self._longest + 1)]:
                sentence = paragraph[start:end]
                if len(sentence) in self._lengths and (key := key_of(sentence)) in self._keys:
                    yield key, sentence

    def among(self, paragraphs: Iterable[str]) -> dict[str, str]:
        """Map each key that some paragraphs hold to its sentence. Stop once all are found."""
        found: dict[str, str] = {}
        for paragraph in paragraphs:
            if len(found) == len(self._keys):
                break
            found.update(self.within(paragraph))
        return found


def without_text(label: JsonLabel) -> JsonLabel:
    """Return a label with a key for its sentence, and the length of its head for that word."""
    hidden: dict[str, Any] = {"text": ("sentence", key_of), "head": ("head_length", len)}
    return dict(
        (hidden[name][0], hidden[name][1](value)) if name in hidden else (name, value)
        for name, value in label.items()
    )


def with_text(label: JsonLabel, text: str) -> JsonLabel:
    """Undo `without_text`."""
    whole: JsonLabel = {}
    for name, value in label.items():
        if name == "sentence":
            whole["text"] = text
        elif name == "head_length":
            whole["head"] = text[label["head_start"] :][:value]
        else:
            whole[name] = value
    return whole
