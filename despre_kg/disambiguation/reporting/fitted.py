"""The classes that a phrase's words have in its reading, for RDF and the concordance to offer.

A word may fill a slot by a minor sense: *rojo* can be a person. Such a class is told only where
the reading rests on it.
"""

from collections.abc import Sequence

from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.candidates.roles import agent_word
from despre_kg.graph.frames import Frame, Slot
from despre_kg.graph.taxonomy import Lexeme, Taxonomy
from despre_kg.graph.vocabulary import WN

MAIN_SHARE = 0.5  # of a word's uses


def fitted_classes(lexeme: Lexeme, slots: Sequence[Slot], taxonomy: Taxonomy) -> list[str]:
    """Return the classes by which a word fits some slots, those above them, and its main ones."""
    asked = {class_ for slot in slots for class_ in slot.classes if class_ in lexeme.classes}
    above = asked.union(*map(taxonomy.ancestors, asked))
    return sorted(
        class_
        for class_, share in lexeme.classes.items()
        if class_ in asked
        or (not class_.startswith(WN) and (share >= MAIN_SHARE or class_ in above))
    )


def slot_classes(
    question: Question,
    head: int,
    frames: Sequence[Frame],
    lexemes: LexemeFinder,
    taxonomy: Taxonomy,
) -> dict[int, list[str]]:
    """Return, by word id, the classes of a head, its subject and object, and a phrase's object."""
    syntax, phrase = question.syntax, question.phrase
    agent = agent_word(syntax, phrase, head)
    slots: dict[int, list[Slot]] = {head: []}
    for word in syntax.children[agent] if agent else ():
        if word.deprel.startswith("nsubj"):
            slots[word.id] = [frame.verb_subject for frame in frames]
        elif word.deprel == "obj":
            slots[word.id] = [frame.verb_object for frame in frames]
    slots[agent] = [frame.agent for frame in frames]
    slots[phrase.object] = [frame.passive for frame in frames]
    return {
        id_: fitted_classes(lexemes.of(syntax, syntax.words[id_]), asking, taxonomy)
        for id_, asking in slots.items()
        if id_
    }
