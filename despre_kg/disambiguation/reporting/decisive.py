"""Picks the frame that an explanation puts first."""

from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.graph.frames import Frame, Slot
from despre_kg.graph.vocabulary import BROAD, DK

_BROAD = BROAD | {DK + "Name", DK + "Pronoun"}
_TELLING = 0.25  # of the weight of a sense's heaviest frame


def decisive_frame(decision: Decision, option: Option) -> Frame:
    """Return the frame that made the difference.

    That is a user's without which the sense would have lost; or else, of those with some weight,
    the one that knows most of these words. Every sense has wide frames, and they mostly cancel out.
    """
    score = option.support.weight + option.statistic
    lead = min(
        (
            score - other.support.weight - other.statistic
            for other in decision.options()
            if other.candidate is option.candidate
            and other.support.sense is not option.support.sense
        ),
        default=0.0,
    )

    least = _TELLING * max(frame.weight or 0.0 for frame in option.support.frames)
    fillers = option.candidate.agent, option.candidate.passive, *option.candidate.arguments

    def importance(frame: Frame) -> tuple[bool, bool, bool, int, float]:
        weight = frame.weight or 0.0
        is_needed = not frame.iri.startswith(DK) and weight > lead
        known = sum(map(_knows, frame.slots.values(), fillers)) if weight >= least else 0
        return frame.is_rule, is_needed, weight > 0 and not frame.is_default, known, weight

    return max(option.support.frames, key=importance)


def _knows(slot: Slot, filler: Filler) -> bool:
    """Whether a word fits a slot by its lemma, or by a class that says more than its tag."""
    lexeme = filler.lexeme
    return bool(slot.lemmas & lexeme.lemmas or (slot.classes - _BROAD) & lexeme.classes.keys())
