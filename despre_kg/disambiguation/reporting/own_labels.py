"""Finds the words of a phrase that the user put into a class, and the frames that want it."""

from collections.abc import Iterator
from typing import NamedTuple

from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.graph.frames import Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import PARTS_OF_SPEECH, short


class OwnLabel(NamedTuple):
    """A user's label, as it applies in one slot of one candidate."""

    word: str
    class_: str
    slot: str
    candidate: Candidate


def own_labels(question: Question, knowledge: Knowledge) -> list[OwnLabel]:
    """Return the user's labels on the object and on the candidate heads."""
    return [
        OwnLabel(origin.word, origin.class_, slot, candidate)
        for candidate in question.candidates
        for slot, filler in (("agent", candidate.agent), ("passive", candidate.passive))
        for origin in filler.lexeme.origins
        if (origin.word, origin.class_) in knowledge.own_labels
    ]


def label_lines(question: Question, knowledge: Knowledge) -> Iterator[str]:
    """Yield a line for each label, which also says if no frame has a use for it."""
    used: dict[str, bool] = {}
    for label in own_labels(question, knowledge):
        line = f"your files put “{label.word}” in {short(label.class_)}"
        if (label.word, label.class_) not in knowledge.new_labels:
            line += " (the shipped ontology has it there already)"
        used[line] = used.get(line, False) or any(frames_asking(label, question, knowledge))
    unused = f", but no frame of “{question.phrase.lemma}” asks for that class in its slot"
    return (line if is_used else line + unused for line, is_used in used.items())


def frames_asking(
    label: OwnLabel, question: Question, knowledge: Knowledge
) -> Iterator[tuple[Frame, int]]:
    """Yield the preposition's frames that ask for a label's class or one above, with its depth."""
    ancestors = knowledge.taxonomy.ancestors
    classes = ancestors(label.class_).difference(PARTS_OF_SPEECH)
    for frame in knowledge.ontology.frames:
        if frame.sense.preposition == question.phrase.lemma and (
            asked := frame.slots[label.slot].classes & classes
        ):
            yield frame, max(len(ancestors(class_)) for class_ in asked)
