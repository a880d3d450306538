"""The sentences that ship with their right readings."""

from collections import defaultdict
from functools import cache, lru_cache

from despre_kg.analyzer import Analyzer
from despre_kg.common.resources import DATA
from despre_kg.common.spelling import fold
from despre_kg.document import Document
from despre_kg.evaluation.labelled_prepositions import WORD, LabelledPreposition
from despre_kg.evaluation.marked_text import read_marked
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.spanish.small_words import CONTRACTIONS
from despre_kg.workbench.bench import Bench, analyses
from despre_kg.workbench.impact.changes import changes_in, differ_only_in_frames, edited_frames
from despre_kg.workbench.impact.summary import Impact

READINGS = DATA / "readings.txt"


@cache
def shipped_labels() -> tuple[LabelledPreposition, ...]:
    """Return their labels, not validated: a user's copy of the ontology may lack a sense."""
    return tuple(read_marked(READINGS.read_text(encoding="utf-8").splitlines(), READINGS.name))


class ShippedSentences:
    """Compares ontologies on them, and remembers how the last few read them."""

    def __init__(self, bench: Bench) -> None:
        self._bench, self._labels = bench, defaultdict(list)
        for label in shipped_labels():
            self._labels[label.text].append(label)
        self._readers = lru_cache(3)(self._reader)

    def _reader(self, knowledge: Knowledge) -> tuple[Analyzer, dict[str, Document]]:
        return self._bench.analyzer(knowledge), {}

    def _read(self, knowledge: Knowledge, texts: list[str]) -> dict[str, Document]:
        analyzer, known = self._readers(knowledge)
        known |= analyses(analyzer, (text for text in texts if text not in known))
        return known

    def impact(self, before: Knowledge, after: Knowledge) -> Impact:
        """Return the readings that differ, each judged by its label."""
        edited, texts = edited_frames(before.ontology, after.ontology), list(self._labels)
        parser = self._readers(after)[0]._parser
        if not parser.reads_ontology and differ_only_in_frames(before.ontology, after.ontology):
            frames = (*before.ontology.frames, *after.ontology.frames)
            texts = _having({f.sense.preposition for f in frames if f.iri in edited}, texts)
        old, new = self._read(before, texts), self._read(after, texts)
        changes = (
            change
            for text in texts
            for _, change in changes_in(old[text], new[text], edited, self._labels[text])
        )
        return Impact.of(len(self._labels), changes, edited, after.own_labels - before.own_labels)


def _having(prepositions: set[str], texts: list[str]) -> list[str]:
    joined = (word for word, parts in CONTRACTIONS.items() if parts[0] in prepositions)
    words = {*map(fold, prepositions), *joined}
    return [text for text in texts if not words.isdisjoint(WORD.findall(fold(text)))]
