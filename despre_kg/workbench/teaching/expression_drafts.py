"""Drafts a new expression, or a new reading of a known one."""

from collections.abc import Iterator

from despre_kg.common.spelling import clean_label
from despre_kg.graph.frames import ANY_WORD, Expression
from despre_kg.workbench.teaching.climbing import Slots
from despre_kg.workbench.teaching.drafts import Draft
from despre_kg.workbench.teaching.lesson import Lesson

_LONGEST_GUESS = 3  # words, for an expression whose words were not marked
_UNCONTRACTED = {"al": "a", "del": "de"}


def new_expression(lesson: Lesson) -> Iterator[Draft]:
    """Yield the marked words as an expression; if none are marked, a short phrase."""
    label, found, offset = lesson.witness.label, lesson.witness.found, lesson.witness.offset
    end, note = label.start + len(label.words), "It is matched by its words, wherever they stand."
    if " " not in label.words:
        if not (found and 0 < found.object.id - found.words[0].id < _LONGEST_GUESS):
            return
        end = offset + found.object.end
        note = "No sense has this relation, so the words up to the object are taken as an idiom."
    *opening, last = clean_label(label.text[label.start : end]).split()
    last = _UNCONTRACTED.get(last, last)
    takes_object = any(sense.preposition == last for sense in lesson.ontology.senses.values())
    slots, example = Slots(ANY_WORD, ANY_WORD, note), lesson.example(label.start, end)
    yield _expression(lesson, (" ".join([*opening, last]),), takes_object, slots, example)


def new_readings(lesson: Lesson, known: Expression) -> Iterator[Draft]:
    """Yield readings of an expression, for the words around it, the most general first."""
    label, found, offset = lesson.witness.label, lesson.witness.found, lesson.witness.offset
    if not (found and lesson.offer and label.relations):
        return
    example = lesson.example(offset + found.start, offset + found.end)
    votes = lesson.votes(next(iter(label.senses), None), label.relations[0])
    free = 0 if known.takes_object else 1  # the object tells most; a fixed phrase has none
    for slots in lesson.climber.slots(lesson.offer, votes, free):
        yield _expression(lesson, known.spellings, known.takes_object, slots, example)


def _expression(
    lesson: Lesson, spellings: tuple[str, ...], takes_object: bool, slots: Slots, example: str
) -> Draft:
    label = lesson.witness.label
    sense = next((s for s in lesson.ontology.senses.values() if (s.id,) == label.senses[:1]), None)
    relation = label.relations[0]
    iri, title = lesson.named(slots, spellings[0], relation, sense.id if sense else "expression")
    expression = Expression(
        iri, spellings, takes_object, relation, sense, (example,), slots.agent, slots.passive
    )
    return Draft(expression, title, slots.note, lesson.places)
