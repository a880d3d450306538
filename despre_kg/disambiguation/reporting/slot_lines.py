"""Says how each word fits its slot."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.reporting.paths import slot_path
from despre_kg.graph.frames import ANY_WORD, Expression, Frame, Slot
from despre_kg.graph.loading import Ontology
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import DK, short

SLOT_TITLES = {
    "agent": "agent (head)",
    "passive": "passive (object)",
    "verbObject": "verb's object",
    "verbSubject": "verb's subject",
}


class Fit(NamedTuple):
    """How a word fits a slot: its chain of classes, and what else there is to say."""

    slot: str
    path: tuple[str, ...]
    note: str

    def __str__(self) -> str:
        path = self.path
        if len(path) > 1 and path[1].startswith(f"{path[0]} ‘"):  # a synset with no other word
            path = path[1:]
        text = " ".join(filter(None, [" → ".join(path), self.note and f"({self.note})"]))
        return f"{SLOT_TITLES[self.slot] + ':':17} {text}"


def fits(
    frame: Frame | Expression,
    fillers: Sequence[Filler],
    taxonomy: Taxonomy,
    others: Sequence[Frame] = (),
) -> Iterator[Fit]:
    """Yield a frame's two slots, and any other that asks something. `others` matched too."""
    for (name, slot), filler in zip(frame.slots.items(), fillers, strict=True):
        if slot != ANY_WORD or (name in ("agent", "passive") and isinstance(frame, Frame)):
            also = frozenset[str]().union(*(other.slots[name].classes for other in others))
            path = slot_path(slot, filler, taxonomy, also)
            yield Fit(name, path if path[0] else (), _note(slot, filler, path))


def explain_expression(
    expression: Expression, found: list[Fit], ontology: Ontology
) -> Iterator[str]:
    """Yield the lines that explain the reading of an expression."""
    kind = "compound preposition" if expression.takes_object else "fixed phrase"
    yield f"frame: {short(expression.iri)}, a {kind} matched by its words"
    yield from (f"  {fit}" for fit in found if expression.slots[fit.slot].asks)
    others = {
        other.relation
        for other in ontology.expressions
        if other.spellings == expression.spellings and other.relation != expression.relation
    }
    if others:
        is_fallback = not any(slot.asks for slot in expression.slots.values())
        why = (
            "whose conditions do not hold" if is_fallback else "which fit less well, or not at all"
        )
        yield f"other readings, {why}: {', '.join(sorted(others))}"


def _note(slot: Slot, filler: Filler, path: tuple[str, ...]) -> str:
    notes = []
    if not path[0]:
        notes.append("none")
    elif len(path) == 1:
        notes.append("listed in the slot" if slot.lemmas else "the slot asks for no class")
    elif DK + "Name" in filler.lexeme.classes and path[1] in ("Person", "Place", "Organization"):
        notes.append("the tagger's guess for this name")
    if forms := slot.forms - {"absent"}:
        notes.append(f"form: {', '.join(sorted(forms))}")
    if "predicate" in filler.forms and path[0]:
        notes.append("the phrase is a predicate, so the subject and the copula count")
    return "; ".join(notes)
