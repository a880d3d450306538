"""Finds a word that is spelt as one that a frame asks for, but was read as another word."""

from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.finding.syntax import VERBAL
from despre_kg.disambiguation.reporting.misses import Reason
from despre_kg.disambiguation.reporting.slot_lines import SLOT_TITLES
from despre_kg.graph.frames import Frame, Slot
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import VERB
from despre_kg.parse import Word
from despre_kg.parsing.wordlist import load_word_list

_OPEN_TAGS = ("NOUN", "ADJ", "VERB")


def with_misreadings(
    reasons: list[Reason], frame: Frame, question: Question, taxonomy: Taxonomy
) -> list[Reason]:
    """Put a misread word first, and drop the mends that it would make needless."""
    words, phrase = question.syntax.words, question.phrase
    places = {"passive": [words[phrase.object]], "agent": words[1 : phrase.first][::-1]}
    for name, near in places.items():
        title, slot = f"{SLOT_TITLES[name]}:", frame.slots[name]
        if not any(reason.cause.startswith(title) for reason in reasons):
            continue
        lemmas = slot.lemmas
        if name == "agent" and len(reasons) == 1 and all(w.upos not in VERBAL for w in words):
            lemmas |= _hidden_verbs(near, slot, taxonomy)
        if lemmas.isdisjoint(word.lemma for word in near) and (
            found := next(filter(None, (_misread(word, name, lemmas) for word in near)), None)
        ):
            reasons = [
                found,
                *(Reason(r.cause) if r.cause.startswith(title) else r for r in reasons),
            ]
    return reasons


def _hidden_verbs(words: list[Word], slot: Slot, taxonomy: Taxonomy) -> set[str]:
    """Return the verbs of a slot's classes that words of a verbless sentence may be: *Cocina*."""
    readings = (r for word in words for r in load_word_list().forms.readings(word.text.lower()))
    verbs = {reading.lemma for reading in readings if reading.cell.startswith("V:")}
    return {
        verb
        for verb in verbs
        if slot.classes & taxonomy.lexeme(verb, taxonomy.look_up([verb], VERB)).classes.keys()
    }


def _misread(word: Word, slot: str, lemmas: frozenset[str]) -> Reason | None:
    form = word.text.lower()
    readings = [r for r in load_word_list().forms.readings(form) if r.form == form]
    meant = next((r for r in readings if r.lemma in lemmas), None)
    if meant is None or word.upos not in _OPEN_TAGS or form in lemmas:
        return None
    cause = f"“{word.text}” was read as the {word.upos} “{word.lemma}”, not as “{meant.lemma}”"
    if word.upos in VERBAL and meant.cell.startswith("V:"):
        entry = f'a dk:Word with `rdfs:label "{meant.lemma}"@es ; dk:inflectedForm "{form}"@es`'
        return Reason(cause, f"add {entry}")
    # dk:inflectedForm does not change a tag that the form can have.
    mend = f'add `dk:{slot}Lemma "{word.lemma}"@es` to the frame, to match the word as it was read'
    return Reason(cause, mend)
