"""Runs labelled sentences through the parser and the matcher, and keeps what the fit needs."""

from collections.abc import Iterator
from dataclasses import dataclass
from sys import intern

from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.disambiguation.choosing.clues import (
    candidate_clues,
    form_clues,
    label_clues,
    phrase_clues,
    word_clues,
)
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.parse import Parse
from despre_kg.parsing.wordlist import load_word_list
from training.fit.labels import Label


@dataclass(slots=True)
class Choice:
    """A candidate head: its clues, the rows of its two words' vectors, and its matching frames."""

    clues: list[str]
    sense_clues: list[str]
    words: tuple[int, int]
    frames: list[str]


@dataclass(slots=True)
class Example:
    """A labelled preposition. `head` indexes `choices`; it is None if unknown or not among them."""

    text: str
    preposition: str
    label: Label
    choices: list[Choice]
    head: int | None

    @property
    def sense_choice(self) -> Choice:
        """The candidate for which the labelled sense holds."""
        return self.choices[self.head or 0]

    @property
    def clues(self) -> set[str]:
        """The clues of all the candidates."""
        return {clue for choice in self.choices for clue in choice.clues + choice.sense_clues}


def examples_of(
    parse: Parse, labels: dict[int, Label], disambiguator: Disambiguator
) -> Iterator[Example]:
    """Yield the labelled prepositions of a sentence that the program reads as simple ones."""
    syntax, questions = disambiguator.questions(parse)
    for question in questions:
        start = syntax.words[question.phrase.first].start
        if question.candidates and (label := labels.get(start)):
            heads = [syntax.words[c.head].start if c.head else -1 for c in question.candidates]
            same_object = label.object in (None, syntax.words[question.phrase.anchor].start)
            head = heads.index(label.head) if label.head in heads and same_object else None
            yield Example(
                parse.text,
                question.phrase.lemma,
                label,
                [_choice(question, candidate) for candidate in question.candidates],
                head,
            )


def _choice(question: Question, candidate: Candidate) -> Choice:
    clues = phrase_clues(question) + candidate_clues(question, candidate)
    for role, filler in (("agent", candidate.agent), ("passive", candidate.passive)):
        clues += word_clues(role, filler.lexeme) + form_clues(role, filler.forms)
    words = load_word_list()
    return Choice(
        list(map(intern, clues)),
        label_clues(question, candidate),
        (words.row(candidate.agent.lexeme.lemma), words.row(candidate.passive.lexeme.lemma)),
        [frame.iri for support in candidate.matches.supports for frame in support.frames],
    )
