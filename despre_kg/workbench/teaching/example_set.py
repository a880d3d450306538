"""The examples that a draft must not break. Only those that it might touch are ever read."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from despre_kg.analyzer import Analyzer
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition
from despre_kg.graph.files import place_of
from despre_kg.graph.frames import Slot
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.impact.shipped import frame_examples, shipped_labels
from despre_kg.workbench.reach import Reach
from despre_kg.workbench.teaching.drafts import ClassedWord, Draft
from despre_kg.workbench.teaching.witnesses import Witness, witnesses

Read = dict[int, Witness]


class ExampleSet:
    """Numbers the corrections, then the examples of the user's frames, then the shipped ones.

    `users` is how many are the user's.
    """

    def __init__(
        self, bench: Bench, knowledge: Knowledge, corrections: list[LabelledPreposition]
    ) -> None:
        examples = list(frame_examples(knowledge.ontology))
        users = corrections + [
            replace(label, place=place_of(label.place, knowledge.sources))
            for label in examples
            if not label.place.startswith(DK)
        ]
        overruled = {(label.text, label.start) for label in users}
        shipped = [*shipped_labels(), *(e for e in examples if e.place.startswith(DK))]
        self._labels = users + [x for x in shipped if (x.text, x.start) not in overruled]
        self._numbers = defaultdict(list)
        for number, label in enumerate(self._labels):
            self._numbers[label.text].append(number)
        self.users, self._analyzer = len(users), bench.analyzer(knowledge)
        self._reach = Reach(self._numbers, self._analyzer)
        self._now = self._read(self._analyzer, range(self.users))
        self._quick = bench.quick.analyzer(knowledge)
        self._shipped_with = cache(self._shipped_with_words)

    def __getitem__(self, number: int) -> Witness:
        """Return an example as read with the drafts so far: a user's, or one that was tried."""
        return self._now[number]

    def with_words(self, words: str) -> list[Witness]:
        """Return the user's examples, and the shipped ones that have a preposition or expression.

        The default parser reads the shipped ones: they only have to give a frame's slots a limit.
        """
        return [self._now[number] for number in range(self.users)] + self._shipped_with(words)

    def _shipped_with_words(self, words: str) -> list[Witness]:
        numbers = (n for n in self._in(self._reach.spelling(words)) if n >= self.users)
        return list(self._read(self._quick, numbers).values())

    def tried(self, draft: Draft, analyzer: Analyzer, text: str) -> tuple[Read, list[int]]:
        """Read a text, and all that a draft bears on, with an analyzer. Say which are broken."""
        item, reach = draft.item, self._reach
        if isinstance(item, ClassedWord):
            numbers = self._in(reach.filling(Slot(lemmas=frozenset([item.lemma]))) | {text})
        else:
            numbers = self._in(reach.of(item) | {text})
        self._now |= self._read(self._analyzer, (n for n in numbers if n not in self._now))
        read = self._read(analyzer, numbers)
        return read, [n for n in numbers if read[n].wrong - self._now[n].wrong]

    def keep(self, draft: Draft, analyzer: Analyzer, read: Read) -> None:
        """Take a draft as made, with the analyzer that has it and what that read."""
        self._analyzer, self._now = analyzer, self._now | read
        if isinstance(draft.item, ClassedWord):
            self._reach = Reach(self._numbers, analyzer)

    def _in(self, texts: set[str]) -> list[int]:
        return sorted(number for text in texts for number in self._numbers[text])

    def _read(self, analyzer: Analyzer, numbers: Iterable[int]) -> Read:
        numbers = list(numbers)
        read = witnesses(analyzer, [self._labels[number] for number in numbers])
        return dict(zip(numbers, read, strict=True))
