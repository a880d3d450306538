"""Names the rule of the grammar behind each arc."""

from typing import NamedTuple

from despre_kg.document import Sentence
from despre_kg.graph.vocabulary import short
from despre_kg.parse import RuledWord, Word


class ArcReason(NamedTuple):
    """One arc, as it is shown. `rule` is "" for a word that the grammar never saw."""

    word: str
    label: str
    head: str
    rule: str
    why: str


def arc_reasons(sentence: Sentence) -> list[ArcReason]:
    """Return a row for each word; none unless the rule parser made the tree."""
    words = sentence.words
    if not any(isinstance(word, RuledWord) for word in words):
        return []
    return [_reason(word, words[word.head - 1] if word.head else None) for word in words]


def arcs_table(sentence: Sentence) -> str:
    """Return the rows as aligned text, or ""."""
    rows = arc_reasons(sentence)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join(["arcs (word, label, head, rule):", *lines]) if rows else ""


def _reason(word: Word, head: Word | None) -> ArcReason:
    rule, why = "", "set aside before parsing"
    if isinstance(word, RuledWord):
        rule, why = short(word.rule), word.why
        if word.reach != (head.start - word.start if head else None):
            why = "the rule chose another head, which a later stage overruled"
    return ArcReason(word.text, word.deprel, head.text if head else "-", rule, why)
