"""Words as they are offered to slots, and the conditions that they fail."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from despre_kg.graph.frames import Slot
from despre_kg.graph.taxonomy import Lexeme, Taxonomy


@dataclass(slots=True, eq=False)
class Filler:
    """A word as it is offered to a slot."""

    lexeme: Lexeme
    forms: frozenset[str]


ABSENT = Filler(Lexeme("", frozenset(), (), {}), frozenset({"absent"}))
Arguments = tuple[Filler, Filler]  # the object and the subject of the agent
NO_ARGUMENTS = (ABSENT, ABSENT)


class Unmet(NamedTuple):
    """A failed condition: a `word` that is not wanted, a missing `form`, or an `exception`."""

    kind: str
    name: str = ""


def unmet(slot: Slot, filler: Filler) -> Iterator[Unmet]:
    """Yield the conditions of a slot that a word fails."""
    lexeme = filler.lexeme
    if (
        (slot.classes or slot.lemmas)
        and slot.classes.isdisjoint(lexeme.classes)
        and slot.lemmas.isdisjoint(lexeme.lemmas)
    ):
        yield Unmet("word")
    if not slot.forms <= filler.forms:
        for form in sorted(slot.forms - filler.forms):
            yield Unmet("form", form)
    excluded = slot.excluded_forms & filler.forms
    if slot.excluded_classes or slot.excluded_lemmas:
        excluded |= slot.excluded_classes.intersection(lexeme.classes)
        excluded |= slot.excluded_lemmas & lexeme.lemmas
    for name in sorted(excluded):
        yield Unmet("exception", name)


def narrowness(slot: Slot, lexeme: Lexeme, taxonomy: Taxonomy) -> float:
    """Return how narrowly a slot describes a word: a lemma most, then the deepest class."""
    depths = [len(taxonomy.ancestors(c)) for c in slot.classes & lexeme.classes.keys()]
    return (
        (100 if slot.lemmas & lexeme.lemmas else max(depths, default=0))
        + len(slot.forms | slot.exceptions) / 2
        - len(slot.classes | slot.lemmas) / 1000  # of two lists, the shorter
    )
