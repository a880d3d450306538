"""Puts an unknown word in the class with which one of the right sense's frames wins."""

from collections.abc import Iterator

from despre_kg.graph.frames import Sense
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.vocabulary import BROAD, DK, NOUN, VERB, short
from despre_kg.workbench.drafting import rung_name, word_name
from despre_kg.workbench.ladders import CLASSED_PARTS
from despre_kg.workbench.teaching.drafts import NAMESPACE, ClassedWord, Draft
from despre_kg.workbench.teaching.lesson import Lesson
from despre_kg.workbench.teaching.witnesses import Offer

_ABOVE = {NOUN: DK + "PhysicalEntity", VERB: VERB}  # one use tells too little of an abstract noun
_CLASSES_TRIED = 4
_MOST_CHOICES = 2  # a slot that takes many classes does not tell which is the word's
_SURE = 0.7  # a class that barely wins is no evidence of what the word is


def classed_words(lesson: Lesson, sense: Sense, offer: Offer) -> Iterator[Draft]:
    """Yield the one placing of a word that wins most clearly, if any does."""
    tried = [
        (lesson.read(draft), draft)
        for at in (1, 0)
        for draft in _placings(lesson, sense, offer, at)
    ]
    sure = [(w.found.confidence or 0.0, draft) for w, draft in tried if w.found and not w.wrong]
    for confidence, draft in sorted(sure, key=lambda pair: -pair[0])[:1]:
        if confidence >= _SURE:
            yield draft


def _placings(lesson: Lesson, sense: Sense, offer: Offer, at: int) -> Iterator[Draft]:
    """`at` is 0 for the agent, and 1 for the passive."""
    fillers, taxonomy = (offer.agent, offer.passive), lesson.climber.taxonomy
    lemma, part = fillers[at].lexeme.lemma, CLASSED_PARTS.get(offer.tags[at])
    if (
        not (part and lemma.isalpha())
        or taxonomy.mentions(lemma)
        or taxonomy.look_up([lemma], part)
    ):
        return
    wanting: dict[str, str] = {}
    for frame in sorted(lesson.ontology.frames, key=lambda frame: -(frame.weight or 0.0)):
        slots = frame.agent, frame.passive
        if (
            frame.sense == sense
            and len(slots[at].classes) <= _MOST_CHOICES
            and (slots[1 - at].lemmas or slots[1 - at].classes - BROAD)
            and lesson.climber.fits(slots[1 - at], fillers[1 - at])
        ):
            for class_ in sorted(slots[at].classes - BROAD):
                if _ABOVE[part] in taxonomy.ancestors(class_):
                    wanting.setdefault(class_, frame.iri)
    for class_, iri in list(wanting.items())[:_CLASSES_TRIED]:
        name = rung_name(class_, load_lexicon())
        word = ClassedWord(NAMESPACE + word_name(lemma, part), lemma, class_, (lesson.example(),))
        note = (
            f"The word was unknown. Below {name} it fits {short(iri)}; move it if it is no {name}."
        )
        yield Draft(word, f"{lemma}: a word of {name}", note, lesson.places)
