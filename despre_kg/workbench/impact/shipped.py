"""The sentences that ship with their right readings."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from despre_kg.analyzer import Analyzer
from despre_kg.common.resources import DATA
from despre_kg.document import Document
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition
from despre_kg.evaluation.marked_text import read_marked
from despre_kg.graph.frames import Expression, Frame, Slot, unbracketed
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.loading import Ontology
from despre_kg.workbench.bench import Bench, analyses
from despre_kg.workbench.impact.changes import changes_in, edited_frames, edited_keys
from despre_kg.workbench.impact.pairs import changed_pairs
from despre_kg.workbench.impact.summary import Impact
from despre_kg.workbench.reach import Reach

READINGS = DATA / "readings.txt"
_WORD_TABLES = ("words", "excluded_words", "inflections", "abbreviations", "form_words")


@cache
def shipped_labels() -> tuple[LabelledPreposition, ...]:
    """Return their labels, not validated: a user's copy of the ontology may lack a sense."""
    return tuple(read_marked(READINGS.read_text(encoding="utf-8").splitlines(), READINGS.name))


def frame_examples(ontology: Ontology) -> Iterator[LabelledPreposition]:
    """Yield the examples that frames mark with brackets. Each has its frame's IRI as its place."""
    for frame in _frames(ontology):
        for example in frame.examples:
            text, start = unbracketed(example)
            if 0 <= start < len(text) and isinstance(frame, Frame):
                yield LabelledPreposition(frame.iri, text, start, senses=(frame.sense.id,))
            elif 0 <= start < len(text) and isinstance(frame, Expression):
                yield LabelledPreposition(frame.iri, text, start, relations=(frame.relation,))


class _Reader(NamedTuple):
    analyzer: Analyzer
    documents: dict[str, Document]

    def read(self, texts: list[str]) -> dict[str, Document]:
        self.documents.update(
            analyses(self.analyzer, (t for t in texts if t not in self.documents))
        )
        return self.documents


class ShippedSentences:
    """Compares ontologies on them, and remembers how the last few read them."""

    def __init__(self, bench: Bench) -> None:
        self._readers = lru_cache(3)(lambda knowledge: _Reader(bench.analyzer(knowledge), {}))

    def impact(self, before: Knowledge, after: Knowledge) -> Impact:
        """Return the readings that differ, each judged by its label, and the common pairs that do.

        The examples of the frames that were there before count as sentences too.
        """
        labels = defaultdict(list)
        for label in (*shipped_labels(), *frame_examples(before.ontology)):
            labels[label.text].append(label)
        edited = edited_frames(before.ontology, after.ontology)
        first, second = self._readers(before), self._readers(after)
        reach = Reach(labels, second.analyzer)
        touched = touched_texts(list(labels), first.analyzer, second.analyzer, edited, reach)
        old, new = first.read(touched), second.read(touched)
        changes = (
            change
            for text in touched
            for _, change in changes_in(old[text], new[text], edited, labels[text])
        )
        frames = [frame for frame in after.ontology.frames if frame.iri in edited]
        pairs = changed_pairs(frames, first.analyzer, second.analyzer, reach)
        return Impact.of(len(labels), changes, edited, after.own_labels - before.own_labels, pairs)


def touched_texts(
    texts: list[str], before: Analyzer, after: Analyzer, edited: frozenset[str], reach: Reach
) -> list[str]:
    """Return the texts whose reading may differ between two ontologies. `reach` is the later's."""
    if after._parser.reads_ontology:
        return texts
    old, new = before._knowledge.ontology, after._knowledge.ontology
    found = set[str]().union(*(reach.of(f) for f in _frames(old) + _frames(new) if f.iri in edited))
    words = frozenset[str]().union(*(edited_keys(old, new, table) for table in _WORD_TABLES))
    # A word that has left a class is found by its lemma, or by the class that was moved.
    if (moved := Slot(edited_keys(old, new, "parents"), words)).asks:
        found |= reach.filling(moved)
    return [text for text in texts if text in found]


def _frames(ontology: Ontology) -> list[Frame | Expression]:
    return [*ontology.frames, *ontology.expressions]
