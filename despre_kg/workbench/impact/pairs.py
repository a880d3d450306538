"""Tries edited frames on the pairs of words that the counts have seen most often.

No set of sentences has every verb, but the counts know what follows *cortar en* in real text.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from despre_kg.analyzer import Analyzer
from despre_kg.common.spelling import looks_feminine
from despre_kg.document import Document, Preposition
from despre_kg.graph.frames import Frame, Slot
from despre_kg.learning.counts import Counts
from despre_kg.learning.tables import Triples
from despre_kg.learning.terms import is_class, lemma_of
from despre_kg.workbench.bench import analyses, workings
from despre_kg.workbench.impact.summary import WordPair
from despre_kg.workbench.reach import Reach

_COMMONEST = 3_000  # of a preposition's pairs, where neither slot narrows them to fewer
_TRIED, _TRIED_IN_ALL = 40, 240  # pairs for one frame, and for all


def changed_pairs(
    frames: Sequence[Frame], before: Analyzer, after: Analyzer, reach: Reach
) -> Iterator[WordPair]:
    """Yield the pairs to which each frame gives its sense, where they had another."""
    if not frames:
        return
    counts = after._source.counts
    triples, most = counts.attached.whole(), min(_TRIED, max(_TRIED_IN_ALL // len(frames), 3))
    tried = {
        (frame, pair): _phrases(pair[0], frame.sense.preposition, pair[1])
        for frame in frames
        for pair in _fitting(frame, counts, triples, reach)[:most]
    }
    texts = [text for phrases in tried.values() for text in phrases]
    old, new = analyses(before, texts), analyses(after, texts)
    for (frame, (head, noun)), phrases in tried.items():
        was = [found for text in phrases for found in _simple(old[text])]
        now = [found for text in phrases for found in _simple(new[text])]
        # The counts do not tell whether a pair takes an article, so it must change either way.
        if was and all(found.sense != frame.sense.id for found in was) and _wins(frame, now):
            words = f"{lemma_of(head)} {frame.sense.preposition} {lemma_of(noun)}"
            yield WordPair(frame.iri, words, was[0].sense, was[0].relation)


def _fitting(frame: Frame, counts: Counts, triples: Triples, reach: Reach) -> list[tuple[str, str]]:
    """Return the terms of the heads and nouns that may fit a frame, the commonest first."""
    rows = np.flatnonzero(triples.relations == counts.relations.id(frame.sense.preposition))
    rows = rows[np.argsort(-triples.counts[rows], kind="stable")]

    def filling(slot: Slot, ids: np.ndarray, parts: str) -> np.ndarray:
        kept = rows[:_COMMONEST] if slot.classes else rows
        distinct = np.unique(ids[kept])
        lemmas = {
            id_: lemma_of(term)
            for id_, term in zip(distinct.tolist(), counts.words.spelt(distinct), strict=True)
            if term[-1] in parts and not is_class(term)
        }
        fits = reach.fitting(slot, lemmas.values()) if slot.classes else slot.lemmas
        wanted = [id_ for id_, lemma in lemmas.items() if lemma in fits or not slot.classes | fits]
        return np.asarray(kept[np.isin(ids[kept], wanted)])

    slots = (frame.agent, triples.heads, "vna"), (frame.passive, triples.dependents, "n")
    for slot, ids, parts in sorted(slots, key=lambda asked: not asked[0].lemmas):
        rows = filling(slot, ids, parts)
    spelt = counts.words.spelt
    return list(zip(spelt(triples.heads[rows]), spelt(triples.dependents[rows]), strict=True))


def _phrases(head: str, preposition: str, noun: str) -> list[str]:
    """Return a pair as a phrase, with an article before its noun and with none."""
    opening = _with_article(lemma_of(head)) if head.endswith("/n") else lemma_of(head)
    definite = f"{preposition} {_with_article(lemma_of(noun))}"
    if definite.startswith(("a el ", "de el ")):
        definite = definite.replace(" el ", "l ", 1)
    return [f"{opening} {definite}", f"{opening} {preposition} {lemma_of(noun)}"]


def _with_article(noun: str) -> str:
    return f"{'la' if looks_feminine(noun) else 'el'} {noun}"


def _simple(document: Document) -> list[Preposition]:
    return [found for found in document.prepositions[:1] if found.kind == "simple"]


def _wins(frame: Frame, readings: list[Preposition]) -> bool:
    winners = filter(None, (workings(found)[2] for found in readings))
    return any(frame in winner.support.frames for winner in winners)
