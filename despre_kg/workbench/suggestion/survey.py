"""Tallies a corpus's phrases, with whether a frame describes each, and its unknown words."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from despre_kg.disambiguation.candidates.questions import Candidate
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.document import Preposition, Sentence
from despre_kg.graph.borrowing import NeighboursOf, is_unknown
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import NOUN, VERB
from despre_kg.learning.strategy import load_strategy
from despre_kg.parse import Parse, Word
from despre_kg.parsing.spanish.endings import INFINITIVE_ENDINGS
from despre_kg.workbench.bench import workings
from despre_kg.workbench.ladders import CLASSED_PARTS, Ladder, Ladders

EXAMPLES = 3
LONGEST_EXAMPLE = 300
# Grammar rather than vocabulary. Standing alone, as in *no puedo*, they are tagged as verbs.
_AUXILIARIES = frozenset(["deber", "estar", "haber", "poder", "ser", "soler"])


class Pattern(NamedTuple):
    """A phrase as frames see it. A gap owes its sense to default and catch-all frames alone."""

    preposition: str
    agent: Ladder
    passive: Ladder
    sense: str
    is_gap: bool


class UnknownWord(NamedTuple):
    """A noun or a verb that neither the lexicon nor the ontology has."""

    lemma: str
    part_of_speech: str


@dataclass
class Survey:
    """How often each pattern and unknown word occurs, and a few sentences for those to suggest."""

    patterns: Counter[Pattern] = field(default_factory=Counter)
    words: Counter[UnknownWord] = field(default_factory=Counter)
    examples: dict[Pattern | UnknownWord, list[str]] = field(default_factory=dict)
    _ladders: dict[Ladder, Ladder] = field(default_factory=dict)

    def illustrate(self, key: Pattern | UnknownWord, examples: Iterable[str]) -> None:
        """Keep the shortest examples."""
        self.examples[key] = shortest([*self.examples.get(key, ()), *examples])

    def add(self, other: "Survey") -> None:
        """Take in another survey."""
        shared = self._ladders.setdefault  # each worker sends its own copy of a word's ladder
        for pattern, count in other.patterns.items():
            agent, passive = (shared(ladder, ladder) for ladder in (pattern.agent, pattern.passive))
            pattern = pattern._replace(agent=agent, passive=passive)
            self.patterns[pattern] += count
            if pattern in other.examples:
                self.illustrate(pattern, other.examples[pattern])
        self.words.update(other.words)
        for word in other.words:
            self.illustrate(word, other.examples.get(word, ()))


def shortest(examples: Iterable[str]) -> list[str]:
    """Return the few examples that are quickest to review."""
    return sorted(set(examples), key=lambda example: (len(example), example))[:EXAMPLES]


class Surveyor:
    """Surveys parsed sentences, read as `analyze` reads them."""

    def __init__(self, knowledge: Knowledge, neighbours: NeighboursOf) -> None:
        self._taxonomy, self._ladders = knowledge.taxonomy, Ladders(knowledge.taxonomy)
        self._senses = {sense.id: sense.iri for sense in knowledge.ontology.senses.values()}
        self._disambiguator = Disambiguator(
            knowledge, load_strategy("combined"), neighbours=neighbours
        )
        self._is_unknown = lru_cache(50_000)(self._lacks)

    def survey(self, parses: Sequence[Parse]) -> Survey:
        """Return the survey of some sentences."""
        survey = Survey()
        for sentence in self._disambiguator.analyze_all(parses):
            for found in sentence.prepositions:
                if pattern := self._pattern(found):
                    survey.patterns[pattern] += 1
                    if pattern.is_gap:
                        survey.illustrate(pattern, _example(sentence, found))
            for word in filter(None, map(self._unknown, sentence.words)):
                survey.words[word] += 1
                survey.illustrate(word, _example(sentence))
        return survey

    def _pattern(self, found: Preposition) -> Pattern | None:
        question = workings(found)[0]
        if not (question and found.kind == "simple" and found.sense and found.head):
            return None
        chosen = next(
            (c for c in question.candidates if c.head == found.head.id), question.candidates[0]
        )
        words = question.syntax.words
        if not chosen.agent_word:
            return None
        return Pattern(
            found.lemma,
            self._ladders.of(chosen.agent.lexeme, words[chosen.agent_word].upos),
            self._ladders.of(chosen.passive.lexeme, words[question.phrase.object].upos),
            self._senses[found.sense],
            _is_gap(chosen, found.sense),
        )

    def _unknown(self, word: Word) -> UnknownWord | None:
        lemma, part = word.lemma.lower(), CLASSED_PARTS.get(word.upos)
        if not part or len(lemma) < 3 or not lemma.isalpha():
            return None
        return (
            UnknownWord(lemma, part) if self._is_unknown(lemma, word.text.lower(), part) else None
        )

    def _lacks(self, lemma: str, form: str, part: str) -> bool:
        if part == NOUN:
            return is_unknown(self._taxonomy, lemma) and is_unknown(self._taxonomy, form)
        if lemma in _AUXILIARIES:
            return False
        is_infinitive = lemma.endswith(INFINITIVE_ENDINGS)
        return is_infinitive and not (
            self._taxonomy.mentions(lemma) or self._taxonomy.look_up([lemma], VERB)
        )


def _is_gap(candidate: Candidate, sense: str) -> bool:
    return all(
        frame.is_default or frame.is_catch_all
        for support in candidate.matches.supports
        if support.sense.id == sense
        for frame in support.frames
    )


def _example(sentence: Sentence, marked: Preposition | None = None) -> list[str]:
    """Return the sentence on one line; nothing if it is long, or has brackets of its own."""
    text = sentence.text
    if len(text) > LONGEST_EXAMPLE or "[" in text or "]" in text:
        return []
    if marked:
        text = f"{text[: marked.start]}[{marked.text}]{text[marked.end :]}"
    text = " ".join(text.split())
    return [text] if text.isprintable() else []
