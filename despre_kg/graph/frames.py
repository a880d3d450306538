"""Senses, frames and expressions, as the program holds them."""

import math
from dataclasses import dataclass

from despre_kg.graph.vocabulary import NOUN, PARTS_OF_SPEECH

SLOTS = ("agent", "passive", "verbObject", "verbSubject")


def unbracketed(example: str) -> tuple[str, int]:
    """Return an example's sentence, and where its bracketed preposition starts: -1 for none."""
    return example.replace("[", "").replace("]", ""), example.find("[")


@dataclass(frozen=True, slots=True)
class Sense:
    """One meaning of a preposition. `function` is the one it implies below a verb, if any.

    `label` is in English; `spanish` is the Spanish one, without the preposition that opens it.
    """

    id: str
    preposition: str
    relation: str
    label: str
    function: str | None
    iri: str
    gloss: str | None = None
    spanish: str = ""


@dataclass(frozen=True, slots=True)
class Slot:
    """Conditions on a word: any of the classes or lemmas, all the forms, and nothing excluded."""

    classes: frozenset[str] = frozenset()
    lemmas: frozenset[str] = frozenset()
    forms: frozenset[str] = frozenset()
    excluded_classes: frozenset[str] = frozenset()
    excluded_forms: frozenset[str] = frozenset()
    excluded_lemmas: frozenset[str] = frozenset()

    @property
    def asks(self) -> bool:
        """Whether the slot wants something of the word, besides excluding."""
        return bool(self.classes or self.lemmas or self.forms)

    @property
    def exceptions(self) -> frozenset[str]:
        """All that the word must not be or have."""
        return self.excluded_classes | self.excluded_forms | self.excluded_lemmas


ANY_WORD = Slot()


@dataclass(frozen=True, slots=True, eq=False)
class Condition:
    """A test on which a replacement depends. `asked` has the slots that ask anything, by name."""

    iri: str
    asked: tuple[tuple[str, Slot], ...]
    preceded_by: frozenset[str]
    followed_by: frozenset[str]
    min_confidence: float
    min_head_confidence: float


class _Slotted:
    __slots__ = ()
    iri: str
    agent: Slot
    passive: Slot
    verb_object: Slot
    verb_subject: Slot

    @property
    def slots(self) -> dict[str, Slot]:
        """The slots, by their names in the ontology."""
        slots = self.agent, self.passive, self.verb_object, self.verb_subject
        return dict(zip(SLOTS, slots, strict=True))

    @property
    def has_conditions(self) -> bool:
        """Whether any slot asks for anything."""
        return (self.agent, self.passive, self.verb_object, self.verb_subject) != (ANY_WORD,) * 4


@dataclass(frozen=True, slots=True, eq=False)
class Frame(_Slotted):
    """When a preposition has a sense. With no weight it is a rule; with one, it is evidence.

    One that `keeps_preposition` was given an empty replacement.
    """

    iri: str
    sense: Sense
    agent: Slot
    passive: Slot
    paired_with: frozenset[str]
    replacement: str | None
    weight: float | None
    head_weight: float
    is_default: bool
    examples: tuple[str, ...]
    gloss: str | None = None
    verb_object: Slot = ANY_WORD
    verb_subject: Slot = ANY_WORD
    keeps_preposition: bool = False
    replace_if: tuple[Condition, ...] = ()
    replace_unless: tuple[Condition, ...] = ()

    @property
    def is_conditional(self) -> bool:
        """Whether the replacement is made only under conditions."""
        return bool(self.replace_if or self.replace_unless)

    @property
    def settles_replacement(self) -> bool:
        """Whether the frame alone says what becomes of the preposition."""
        return self.keeps_preposition or (self.replacement is not None and not self.is_conditional)

    @property
    def is_rule(self) -> bool:
        """Whether the frame decides wherever it matches."""
        return self.weight is None and not self.is_default

    @property
    def is_catch_all(self) -> bool:
        """Whether no slot asks for a lemma, a form, or a class below a part of speech."""
        return not self.paired_with and not any(
            slot.lemmas
            or slot.forms
            or (
                slot.classes
                and NOUN not in slot.classes
                and not slot.classes <= set(PARTS_OF_SPEECH)
            )
            for slot in self.slots.values()
        )


@dataclass(frozen=True, slots=True, eq=False)
class Expression(_Slotted):
    """One reading of a compound preposition or a fixed phrase, which is found by its words.

    Its `weight` is the log odds that the reading is right. With none, it is a rule.
    """

    iri: str
    spellings: tuple[str, ...]
    takes_object: bool
    relation: str
    sense: Sense | None
    examples: tuple[str, ...]
    agent: Slot = ANY_WORD
    passive: Slot = ANY_WORD
    verb_object: Slot = ANY_WORD
    verb_subject: Slot = ANY_WORD
    gloss: str | None = None
    replacement: str | None = None
    weight: float | None = None

    @property
    def is_rule(self) -> bool:
        """Whether the reading is certain."""
        return self.weight is None

    @property
    def confidence(self) -> float:
        """The chance that the reading is right."""
        return 1.0 if self.weight is None else round((1 + math.tanh(self.weight / 2)) / 2, 3)
