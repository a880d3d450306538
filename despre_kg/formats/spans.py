"""Shares a token's letters among its words: *con|migo*, *de|l*, *dá|me|lo*."""

from itertools import accumulate, groupby, pairwise

from despre_kg.document import Sentence

Span = tuple[int, int]


def own_spans(sentence: Sentence) -> dict[int, Span]:
    """Return offsets for each word, by id, that no other word has. A word may get none."""
    if not sentence.words:
        ends = (w for found in sentence.prepositions for w in (found.head, found.object) if w)
        return {w.id: (w.start, w.end) for w in ends if sentence.text[w.start : w.end] == w.text}
    spans: dict[int, Span] = {}
    for (start, end), group in groupby(sentence.words, lambda word: (word.start, word.end)):
        words = list(group)
        cuts = [start, *_cuts(sentence.text[start:end], [w.text for w in words], start), end]
        if all(left < right for left, right in pairwise(cuts)):
            spans.update(zip((word.id for word in words), pairwise(cuts), strict=True))
    return spans


def _cuts(token: str, parts: list[str], start: int) -> list[int]:
    """Measure from the left, unless the first word has changed its spelling: *vámo|nos*."""
    if token.lower().startswith(parts[0].lower()):
        return [start + length for length in accumulate(map(len, parts[:-1]))]
    return sorted(start + len(token) - length for length in accumulate(map(len, parts[:0:-1])))
