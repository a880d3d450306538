"""Senses, frames and expressions, as the program holds them."""

from dataclasses import dataclass

from despre_kg.graph.vocabulary import NOUN, PARTS_OF_SPEECH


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

    classes: frozenset[str]
    lemmas: frozenset[str]
    forms: frozenset[str]
    excluded_classes: frozenset[str]
    excluded_forms: frozenset[str]


@dataclass(frozen=True, slots=True, eq=False)
class Frame:
    """When a preposition has a sense. With no weight it is a rule; with one, it is evidence."""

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

    @property
    def is_rule(self) -> bool:
        """Whether the frame decides wherever it matches."""
        return self.weight is None and not self.is_default

    @property
    def is_catch_all(self) -> bool:
        """Whether neither slot asks for a lemma, a form, or a class below a part of speech."""
        return not self.paired_with and not any(
            slot.lemmas
            or slot.forms
            or (
                slot.classes
                and NOUN not in slot.classes
                and not slot.classes <= set(PARTS_OF_SPEECH)
            )
            for slot in (self.agent, self.passive)
        )


@dataclass(frozen=True, slots=True, eq=False)
class Expression:
    """A compound preposition or a fixed phrase, which is matched by its words."""

    iri: str
    spellings: tuple[str, ...]
    takes_object: bool
    relation: str
    sense: Sense | None
    examples: tuple[str, ...]
