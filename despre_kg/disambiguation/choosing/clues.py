"""What the statistics are told about a candidate. Fitting and analysis share this code."""

from functools import cache, lru_cache

from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.graph.taxonomy import Lexeme
from despre_kg.graph.vocabulary import DK
from despre_kg.parsing.features import plain_punctuation

_DISTANCES = (0, 1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 7)


def word_clues(role: str, lexeme: Lexeme) -> list[str]:
    """Describe a word: its lemma, its ending, and the classes that it is mostly or partly in."""
    clues = [f"{role} lemma {lexeme.lemma}", f"{role} ending {lexeme.lemma[-3:]}"]
    for class_ in sorted(lexeme.classes):  # the order of a sum shows in its result
        if clue := _class_clue(role, class_, lexeme.classes[class_] > 0.5):
            clues.append(clue)
    return clues


@cache
def _class_clue(role: str, class_: str, mostly: bool) -> str | None:
    extent = "mostly" if mostly else "partly"
    return f"{role} {extent} {class_[len(DK) :]}" if class_.startswith(DK) else None


def form_clues(role: str, forms: frozenset[str]) -> list[str]:
    """Describe a word's grammatical forms."""
    return [f"{role} is {form}" for form in sorted(forms)]


def phrase_clues(question: Question) -> list[str]:
    """Describe a phrase, whatever its head."""
    syntax, phrase = question.syntax, question.phrase
    object_ = syntax.words[phrase.object]
    clues = [
        f"preposition {phrase.lemma}",
        f"next {plain_punctuation(syntax.lower[phrase.last + 1])}",
        f"previous {plain_punctuation(syntax.lower[phrase.first - 1])}",
        f"object tag {object_.upos}",
        f"previous tag {syntax.words[phrase.first - 1].upos}",
    ]
    for child in syntax.children[phrase.object]:
        if child.id > phrase.last and child.deprel != "punct":
            marker = syntax.child(child.id, "case", "mark")
            clues.append(f"object has {marker.lemma if marker else child.deprel}")
            if child.deprel in ("amod", "det"):
                clues.append(f"object with {child.lemma}")
    return clues


def candidate_clues(question: Question, candidate: Candidate) -> list[str]:
    """Describe the place of a candidate head in the sentence."""
    syntax, phrase = question.syntax, question.phrase
    agent = syntax.words[candidate.agent_word]
    clues = [
        f"agent tag {agent.upos}",
        f"agent label {agent.deprel}",
        _gap_clue(phrase.first - agent.id),
        f"governs {candidate.agent.lexeme.lemma} {phrase.lemma}",
        f"takes {phrase.lemma} {candidate.passive.lexeme.lemma}",
    ]
    for child in syntax.children[agent.id] if agent.id else ():
        if child.id != phrase.anchor and (marker := syntax.child(child.id, "case")):
            clues.append(f"sibling {marker.lemma}")
        elif child.deprel == "case":
            clues.append(f"agent after {child.lemma}")
    return clues


@lru_cache(256)
def _gap_clue(gap: int) -> str:
    return f"gap {_DISTANCES[min(abs(gap), len(_DISTANCES) - 1)] * (1 if gap > 0 else -1)}"


def label_clues(question: Question, candidate: Candidate) -> list[str]:
    """Give the parser's label, which bears on the sense but must not sway the head."""
    anchor = question.syntax.words[question.phrase.anchor]
    return (
        [f"label {question.phrase.lemma} {anchor.deprel}"] if anchor.head == candidate.head else []
    )
