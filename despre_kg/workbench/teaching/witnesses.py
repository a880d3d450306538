"""Labelled prepositions as they are read now, with the words that a frame would be offered."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from despre_kg.analyzer import Analyzer
from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.candidates.roles import FillerMaker, agent_word
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.document import Preposition
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition, found_at, judge
from despre_kg.workbench.bench import analyses, workings


class Offer(NamedTuple):
    """A candidate head, by its offset in the text, with its two words and their tags."""

    head_start: int | None
    agent: Filler
    passive: Filler
    tags: tuple[str, str]


@dataclass(frozen=True)
class Witness:
    """A label, and what was found there in the sentence that starts at `offset`."""

    label: LabelledPreposition
    found: Preposition | None
    offset: int
    roles: FillerMaker

    @cached_property
    def wrong(self) -> frozenset[str]:
        """The checks that fail."""
        return frozenset(o.check for o in judge(self.label, self.found, self.offset) if not o.right)

    @property
    def head_start(self) -> int | None:
        """The offset of the right head. Where the label has none, the present one is taken."""
        if "head" in self.label.checks:
            return self.label.head_start
        return self.offset + self.found.head.start if self.found and self.found.head else None

    @cached_property
    def offers(self) -> list[Offer]:
        """One for each candidate head. An expression or a name has only its own head."""
        question = workings(self.found)[0]
        if question is None:
            return []
        if not question.candidates:
            phrase = question.phrase
            return [self.offer(phrase, question.syntax.words[phrase.anchor].head)]
        return [
            self._offer(question.phrase, c.head, c.agent_word, c.agent, c.passive)
            for c in question.candidates
        ]

    def offer(self, phrase: Phrase, head: int) -> Offer:
        """Return the words of one of the sentence's phrases, under any head."""
        question = workings(self.found)[0]
        assert question
        syntax = question.syntax
        word = agent_word(syntax, phrase, head)
        agent, passive = self.roles.agent(syntax, phrase, word), self.roles.passive(syntax, phrase)
        return self._offer(phrase, head, word, agent, passive)

    def _offer(self, phrase: Phrase, head: int, word: int, agent: Filler, passive: Filler) -> Offer:
        question = workings(self.found)[0]
        assert question
        words = question.syntax.words
        start = self.offset + words[head].start if head else None
        return Offer(start, agent, passive, (words[word].upos, words[phrase.object].upos))

    def accepts(self, sense: str | None, relation: str) -> bool:
        """Whether a meaning is right here. Where the label has none, the present one is taken."""
        if self.label.senses:
            return sense in self.label.senses
        if self.label.relations:
            return relation in self.label.relations
        return bool(self.found and (self.found.sense, self.found.relation) == (sense, relation))


def witnesses(analyzer: Analyzer, labels: list[LabelledPreposition]) -> list[Witness]:
    """Read some labelled prepositions."""
    documents = analyses(analyzer, (label.text for label in labels))
    roles = FillerMaker(analyzer._disambiguator.lexemes, analyzer._knowledge.ontology.form_words)
    return [
        Witness(label, *found_at(documents[label.text].sentences, label.start), roles)
        for label in labels
    ]
