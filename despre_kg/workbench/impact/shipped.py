"""The sentences that ship with their right readings."""

from collections import defaultdict
from functools import cache, lru_cache

from despre_kg.common.resources import DATA
from despre_kg.document import Document
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition
from despre_kg.evaluation.marked_text import read_marked
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench, analyses
from despre_kg.workbench.impact.changes import changes_in, edited_frames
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
        self._read = lru_cache(3)(self._analyses)

    def _analyses(self, knowledge: Knowledge) -> dict[str, Document]:
        return analyses(self._bench.analyzer(knowledge), self._labels)

    def impact(self, before: Knowledge, after: Knowledge) -> Impact:
        """Return the readings that differ, each judged by its label."""
        old, new = self._read(before), self._read(after)
        edited = edited_frames(before.ontology, after.ontology)
        changes = (
            change
            for text, labels in self._labels.items()
            for _, change in changes_in(old[text], new[text], edited, labels)
        )
        return Impact.of(sum(len(doc.prepositions) for doc in new.values()), changes, edited)
