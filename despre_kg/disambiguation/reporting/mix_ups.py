"""Finds a frame that was written for a phrase, but with its slots or its sense mixed up."""

from despre_kg.disambiguation.candidates.fillers import Filler, unmet
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.reporting.misses import Reason
from despre_kg.graph.frames import Frame, Slot, unbracketed


def is_its_example(frame: Frame, question: Question) -> bool:
    """Whether a phrase is the one that an example of a frame has in brackets."""
    text, start = question.syntax.parse.text, question.syntax.words[question.phrase.first].start
    return any(unbracketed(example) in ((text, start), (text, -1)) for example in frame.examples)


def swapped_slots(frame: Frame, question: Question) -> Reason | None:
    """Say so if each of two words fits only the other's slot."""
    words = question.syntax.words[1 : question.phrase.first]
    for candidate in question.candidates:
        head, object_ = candidate.agent, candidate.passive
        is_before = _fits(frame.passive, head) or any(
            w.lemma in frame.passive.lemmas for w in words
        )
        if is_before and _fits(frame.agent, object_) and not _fits(frame.passive, object_):
            cause = "its slots may be the wrong way round: the agent is the head"
            return None if _fits(frame.agent, head) else Reason(cause, "swap them")
    return None


def other_preposition(frame: Frame, question: Question) -> Reason | None:
    """Say so if a frame names a phrase's very words, but has a sense of another preposition."""
    names_both = any(
        frame.agent.lemmas & c.agent.lexeme.lemmas
        and frame.passive.lemmas & c.passive.lexeme.lemmas
        for c in question.candidates
    )
    if not (names_both or (is_its_example(frame, question) and "[" in frame.examples[0])):
        return None
    own, found = frame.sense, question.phrase.lemma
    cause = f"{own.id} is a sense of “{own.preposition}”, not of “{found}”"
    return Reason(cause, f"choose from `despre-kg query senses --bind preposition={found}`")


def _fits(slot: Slot, filler: Filler) -> bool:
    return bool(slot.classes or slot.lemmas) and all(k != "word" for k, _ in unmet(slot, filler))
