"""What teaching adds to an ontology, before it is written."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, replace

from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.taxonomy import Taxonomy

NAMESPACE = "http://example.org/taught#"


@dataclass(frozen=True, slots=True)
class ClassedWord:
    """A word in a class of its own, below `parent`."""

    iri: str
    lemma: str
    parent: str
    examples: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Draft:
    """One addition, with its name, why it is as it is, and the places of its corrections."""

    item: Frame | Expression | ClassedWord
    title: str
    note: str
    places: tuple[str, ...]

    def joined(self, other: "Draft | None") -> "Draft":
        """Return one frame for two that ask for the same: weights add up."""
        new, old = self.item, other and other.item
        if not (other and isinstance(new, Frame) and isinstance(old, Frame)):
            return self
        if new.weight is None or old.weight is None:
            return self
        item = replace(
            old,
            weight=round(old.weight + new.weight, 1),
            head_weight=round(old.head_weight + new.head_weight, 1),
            examples=tuple(dict.fromkeys(old.examples + new.examples)),
        )
        return replace(other, item=item, places=tuple(dict.fromkeys(other.places + self.places)))


def amended(knowledge: Knowledge, drafts: Iterable[Draft]) -> Knowledge:
    """Return knowledge with some drafts, ten times as quickly as reading the files again."""
    items, ontology = [draft.item for draft in drafts], knowledge.ontology
    words = [item for item in items if isinstance(item, ClassedWord)]
    new = copy(knowledge)
    new.ontology = replace(
        ontology,
        frames=[*ontology.frames, *(item for item in items if isinstance(item, Frame))],
        expressions=[*ontology.expressions, *(i for i in items if isinstance(i, Expression))],
        parents=ontology.parents | {word.iri: [word.parent] for word in words},
        words=ontology.words | {word.lemma: [word.iri] for word in words},
    )
    new.taxonomy = Taxonomy(new.ontology, load_lexicon())
    return new
