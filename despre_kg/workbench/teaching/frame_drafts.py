"""Drafts frames for a wrong reading: weighted ones, or else rules."""

from collections.abc import Iterator
from functools import partial

from despre_kg.graph.frames import Frame, Sense
from despre_kg.workbench.bench import workings
from despre_kg.workbench.teaching.climbing import Slots, by_lemmas, narrowest
from despre_kg.workbench.teaching.drafts import Draft
from despre_kg.workbench.teaching.lesson import Lesson
from despre_kg.workbench.teaching.weighing import least_weights
from despre_kg.workbench.teaching.witnesses import Offer

_WHY_A_RULE = "It is a rule, for these very words, since no weight could make it win."
_WHY_NARROW = "It does not climb: its agent is a wrong head, which no frame could mend."


def sense_to_teach(lesson: Lesson, preposition: str) -> Sense | None:
    """Return the label's first sense; where the label leaves the choice open, the likeliest."""
    own = {s.id: s for s in lesson.ontology.senses.values() if s.preposition == preposition}
    label, decision = lesson.witness.label, workings(lesson.witness.found)[1]
    if label.senses:
        return next((own[id_] for id_ in label.senses if id_ in own), None)
    agent = lesson.offer.agent if lesson.offer else None
    options = sorted(
        decision.options() if decision else (), key=lambda o: o.candidate.agent is not agent
    )
    senses = [*(option.support.sense for option in options), *own.values()]
    return next((s for s in senses if not label.relations or s.relation in label.relations), None)


def weighted_frames(lesson: Lesson, sense: Sense, offer: Offer) -> Iterator[Draft]:
    """Yield frames with the least weights that win, the most general first."""
    tried: Iterator[Slots]
    if lesson.misplaced:
        tried = (slots._replace(note=_WHY_NARROW) for slots in (by_lemmas(offer), narrowest(offer)))
    else:
        votes, moves_head = lesson.votes(sense.id, sense.relation), "head" in lesson.witness.wrong
        tried = lesson.climber.slots(offer, votes, moves_head=moves_head)
    for slots in tried:
        frame = partial(_frame, lesson, sense, slots)
        if weights := least_weights(lesson, sense, frame):
            yield frame(*weights)


def rules(lesson: Lesson, sense: Sense, offer: Offer) -> Iterator[Draft]:
    """Yield rules, which beat expressions and wider rules, and reach heads that are far off."""
    for slots in (by_lemmas(offer), narrowest(offer)):
        yield _frame(lesson, sense, slots._replace(note=_WHY_A_RULE), None, 0.0)


def _frame(lesson: Lesson, sense: Sense, slots: Slots, weight: float | None, head: float) -> Draft:
    kind = "rule" if weight is None else "evidence"
    iri, title = lesson.named(slots, sense.preposition, f"{sense.id} {sense.relation}", kind)
    frame = Frame(
        iri,
        sense,
        slots.agent,
        slots.passive,
        paired_with=frozenset(),
        replacement=None,
        weight=weight,
        head_weight=head,
        is_default=False,
        examples=(lesson.example(),),
    )
    return Draft(frame, title, slots.note, lesson.places)
