"""Names the meaning of a reading in Spanish."""

from collections.abc import Iterable

from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.disambiguation.choosing.decision import Option
from despre_kg.graph.frames import Frame
from despre_kg.graph.vocabulary import DK


def narrowest_first(frames: Iterable[Frame], candidate: Candidate, matcher: Matcher) -> list[Frame]:
    """Order frames of one sense by specificity, a user's first. Fitted weights play no part."""
    ordered = list(frames)
    if len(ordered) > 1:
        agent, passive = candidate.agent, candidate.passive
        ordered.sort(
            key=lambda f: (f.iri.startswith(DK), -matcher.specificity(f, agent, passive), f.iri)
        )
    return ordered


def glossing_frame(option: Option, matcher: Matcher) -> Frame:
    """Return the narrowest frame that has a gloss, unless a frame of the user's won."""
    if not option.frame.iri.startswith(DK):
        return option.frame
    glossed = option.support.glossed
    return narrowest_first(glossed, option.candidate, matcher)[0] if glossed else option.frame


def gloss_of(frame: Frame, question: Question, candidate: Candidate) -> str:
    """Return a frame's gloss or its sense's, or the nearest thing to one in a file without any."""
    sense = frame.sense
    gloss = frame.gloss or sense.gloss or frame.replacement or sense.spanish or sense.preposition
    if "{head}" not in gloss:
        return gloss
    head = question.phrase.copula or candidate.agent_word
    return gloss.replace("{head}", question.syntax.words[head].lemma if head else "…")
