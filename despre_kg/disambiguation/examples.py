"""Checks frames against their own examples."""

from collections.abc import Iterator
from typing import NamedTuple

from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.strategies import FramesOnly
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.frames import Expression, Frame, unbracketed
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parser


class FailedExample(NamedTuple):
    """An example that its frame does not match."""

    frame: str
    example: str


def failed_examples(knowledge: Knowledge, parser: Parser) -> Iterator[FailedExample]:
    """Yield the examples that fail. With no [brackets], any of its prepositions may match."""
    disambiguator = Disambiguator(knowledge, FramesOnly())
    frames: list[Frame | Expression] = [*knowledge.ontology.frames, *knowledge.ontology.expressions]
    for frame in frames:
        for example in frame.examples:
            text, marked = unbracketed(example)
            parses = parser.parse(text, lines=True)
            if not any(
                marked in (-1, parse.start + question.syntax.words[question.phrase.first].start)
                and _matches(frame, question)
                for parse in parses
                for question in disambiguator.questions(parse)[1]
            ):
                yield FailedExample(frame.iri, example)


def _matches(frame: Frame | Expression, question: Question) -> bool:
    if isinstance(frame, Expression):  # a narrower reading may say the same
        found = (question.unit or question.phrase).expression
        return bool(
            found and (found.spellings, found.relation) == (frame.spellings, frame.relation)
        )
    return any(
        frame in support.frames
        for candidate in question.candidates
        for support in candidate.matches.supports
    )
