"""Shows changed readings as text."""

from collections import Counter
from collections.abc import Sequence

from despre_kg.graph.vocabulary import short
from despre_kg.workbench.impact.summary import VERDICTS, Change, Gist, Impact

_CONTEXT = 60
_MOST_LABELS = 20


def impact_lines(impact: Impact) -> list[str]:
    """Return each frame's changes, and then a sum."""
    lines = []
    for group in impact.by_frame():
        name, by_words = short(group[0].frame), group[0].by_words
        title = f"your words or classes{f', through {name}' * bool(name)}" if by_words else name
        lines += [f"{title}: {tally(group)}", *(x for c in group for x in change_lines(c)), ""]
    lines += [*pair_lines(impact), ""] if impact.pairs else []
    if impact.idle:
        lines.append(f"Changes nothing here: {', '.join(map(short, impact.idle))}")
        lines.append("  (no proof of safety: these sentences may lack what it fits)")
    if labels := [f"“{word}” in {short(class_)}" for word, class_ in impact.idle_labels]:
        more = f" and {len(labels) - _MOST_LABELS:,} more" if len(labels) > _MOST_LABELS else ""
        lines.append(f"Labels that change nothing here: {', '.join(labels[:_MOST_LABELS])}{more}")
    total = f"Readings that differ in {impact.sentences:,} sentences: "
    return [*lines, total + (tally(impact.changes) or "none")]


def pair_lines(impact: Impact) -> list[str]:
    """Return the common pairs of words that each frame takes from other meanings."""
    lines = []
    for frame, groups in impact.pairs_by_frame().items():
        lines.append(f"{short(frame)} changes these common pairs of words; judge them yourself:")
        lines += [f"  were {meaning}: {', '.join(pairs)}" for meaning, pairs in groups.items()]
    return lines


def tally(changes: Sequence[Change]) -> str:
    """Return how many changes have each verdict."""
    counts = Counter(change.verdict for change in changes)
    return ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in VERDICTS if counts[verdict])


def change_lines(change: Change) -> list[str]:
    """Return a sentence with its reading before and after."""
    before, after = change.before, change.after
    words = bool(before and after and before.words != after.words)
    gloss = bool(before and after and before._replace(gloss=after.gloss) == after)
    place = f"  ({change.place})" if change.place else ""
    return [
        f"  {change.verdict:8} {excerpt(change.text, change.start, change.end)}{place}",
        f"    before {_reading(before, words, gloss)}",
        f"    after  {_reading(after, words, gloss)}",
    ]


def excerpt(text: str, start: int, end: int) -> str:
    """Return a preposition in brackets, with the words around it, on one line."""
    left, right = text[:start], text[end:]
    if len(left) > _CONTEXT:
        left = "… " + left[-_CONTEXT:].partition(" ")[2]
    if len(right) > _CONTEXT:
        right = right[:_CONTEXT].rpartition(" ")[0] + " …"
    shown = f"{left}[{text[start:end]}]{right}"
    return " ".join("".join(c if c.isprintable() else " " for c in shown).split())


def _reading(gist: Gist | None, with_words: bool, with_gloss: bool) -> str:
    if gist is None:
        return "not read as a preposition"
    parts = [
        f"[{gist.words}] " * with_words
        + (" ".join(filter(None, (gist.sense, gist.relation))) or "no sense"),
        f"on {gist.head or '(root)'}",
        gist.replacement and f'"{gist.replacement}"',
        with_gloss and f'gloss "{gist.gloss or ""}"',
    ]
    return ", ".join(part for part in parts if part)
