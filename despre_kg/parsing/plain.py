"""A text as it looks, with accents composed and nothing invisible, and the way back from it."""

import re
from bisect import bisect_right

from despre_kg.common.spelling import INVISIBLE, normalize
from despre_kg.parsing.tokens import Span

# Accents, and what changes the look of an emoji: keycaps, skin tones and the tags of flags.
_MARKS = (
    f"[{INVISIBLE}\u0300-\u036f\u20d0-\u20ff\ufe00-\ufe0f"
    "\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]"
)
_ANY_MARK = re.compile(_MARKS)
_CLUSTER = re.compile(rf"(?<!\S)[{INVISIBLE}]{{1,30}}+\S{_MARKS}{{0,30}}|\S{_MARKS}{{1,30}}")
_BYTE_ORDER_MARK = re.compile(r"(?<!\S)\ufeff")
_SOFT_HYPHEN_AT_LINE_END = re.compile(r"(?<=\w)\u00ad(?=\r?\n[^\W\d_]|\r[^\W\d_])")


class PlainText:
    """`text` has one character for each character of the original, with the marks it carries."""

    def __init__(self, original: str) -> None:
        self._ends: list[int] = []  # in `text`, of each character that stands for several
        self._shifts = [0]
        self.text = original
        if _ANY_MARK.search(original):
            shown = _SOFT_HYPHEN_AT_LINE_END.sub("-", _BYTE_ORDER_MARK.sub(" ", original))
            self.text = _CLUSTER.sub(self._collapse, shown)

    def _collapse(self, cluster: re.Match[str]) -> str:
        self._shifts.append(self._shifts[-1] + len(cluster[0]) - 1)
        self._ends.append(cluster.end() - self._shifts[-1])
        return normalize(cluster[0])[0]

    def in_original(self, spans: list[Span], offset: int) -> list[Span]:
        """Map spans that count from `offset` in `text`."""
        if not self._ends:
            return [(offset + start, offset + end) for start, end in spans]
        return [(self._place(offset + start), self._place(offset + end)) for start, end in spans]

    def _place(self, offset: int) -> int:
        return offset + self._shifts[bisect_right(self._ends, offset)]
