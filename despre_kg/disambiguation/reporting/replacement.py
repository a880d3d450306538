"""Chooses the replacement of a reading, if one would read as Spanish."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.candidates.roles import FillerMaker
from despre_kg.disambiguation.choosing.decision import Option
from despre_kg.disambiguation.reporting.glosses import narrowest_first
from despre_kg.disambiguation.reporting.inflection import Inflector, is_relative
from despre_kg.disambiguation.reporting.objections import Setting
from despre_kg.disambiguation.reporting.tense import PRESENT, relative_tense
from despre_kg.graph.frames import Frame
from despre_kg.graph.loading import Ontology
from despre_kg.graph.vocabulary import short
from despre_kg.parsing.wordforms import WordForms

# After these, Spanish wants a possessive or a subject pronoun: not "en compañía de mí".
_OBLIQUE_PRONOUNS = ("mí", "ti", "sí", "mi")
ECHO_WORDS, REPEAT_WORDS = 6, 20  # how far a word, and a whole replacement, is felt as repeated


class Verdict(NamedTuple):
    """What became of a frame's replacement: the inflected `text`, or else an `objection`."""

    frame: Frame
    text: str | None = None
    objection: str | None = None


class Replacer:
    """Offers a reading the replacements of its frames."""

    def __init__(
        self, ontology: Ontology, forms: WordForms, roles: FillerMaker, matcher: Matcher
    ) -> None:
        openers = {words.split()[0] for found in ontology.expressions for words in found.spellings}
        self._inflector = Inflector(forms, openers)
        self._forms, self._roles, self._matcher = forms, roles, matcher
        self._has_conditions = bool(ontology.conditions)
        self._echoes = cache(self._echoing)  # asked only of the ontology's replacements

    def verdicts(
        self,
        question: Question,
        option: Option,
        confidences: tuple[float, float] = (1.0, 1.0),
        made: Mapping[int, str | None] = {},
    ) -> list[Verdict]:
        """Try replacements in turn; if one is made, it is the last.

        `confidences` are in the sense and in the head. `made` has the frames' replacements that
        were made earlier in the sentence, by word id.
        """
        verdicts: list[Verdict] = []
        if frames := self._offered(option):
            setting = Setting(self._roles, question, option.candidate, *confidences)
            for frame in frames:
                verdicts.append(self._verdict(frame, setting, made))
                if verdicts[-1].text:
                    break
        return verdicts

    def _offered(self, option: Option) -> list[Frame]:
        """A replacement without conditions, or an empty one, leaves no turn to any other."""
        first = option.support.frames[0]
        if first.settles_replacement:
            return [first]
        frames = [frame for frame in option.support.frames if frame.replacement]
        return narrowest_first(frames, option.candidate, self._matcher)

    def _verdict(self, frame: Frame, setting: Setting, made: Mapping[int, str | None]) -> Verdict:
        text, question, candidate = frame.replacement, setting.question, setting.candidate
        if text is None:
            return Verdict(frame, objection="it is empty")
        objection = next(self._obstacles(frame, text, setting), None)
        if not objection and frame.is_conditional:
            objection = setting.objection(frame, self._repeats(text, question, made))
        if objection:
            return Verdict(frame, objection=objection)
        if not self._inflector.agrees(text):
            return Verdict(frame, text)
        tense, syntax = PRESENT, question.syntax
        if frame.is_conditional and is_relative(text):
            tense = relative_tense(syntax, candidate.agent_word, candidate.agent, setting.governors)
        return Verdict(frame, self._inflector.inflected(text, syntax, candidate, tense))

    def _obstacles(self, frame: Frame, text: str, setting: Setting) -> Iterator[str]:
        """Yield what rules out any replacement of its shape."""
        syntax, phrase = setting.question.syntax, setting.question.phrase
        object_, forms = syntax.words[phrase.object], setting.candidate.passive.forms
        # Where the shipped replacements have conditions, one that has none is the user's wish.
        is_wished = frame.is_rule or (self._has_conditions and not frame.is_conditional)
        if phrase.term and not is_wished:
            yield f"it is inside the term “{phrase.term.label}”"
        if syntax.words[phrase.first].deprel == "fixed" or syntax.child(phrase.first, "fixed"):
            yield "it is inside an idiom"
        if syntax.parse.text.startswith("/", syntax.words[phrase.last].end):
            yield "it is the first of two alternatives"  # del/de la
        if "interrogative" in forms or (
            object_.upos == "PRON"
            and (syntax.lower[object_.id] in _OBLIQUE_PRONOUNS or "Rel" in object_.feats)
        ):
            yield f"it cannot stand before “{object_.text}”"
        if phrase.copula and self._inflector.agrees(text):
            yield "it cannot follow a copula"  # es hecha de, está que tiene
        if is_relative(text) and "fronted" in forms:
            yield "a relative clause cannot precede its noun"

    def _repeats(self, text: str, question: Question, made: Mapping[int, str | None]) -> bool:
        at, echoes = question.phrase.first, self._echoes(text)
        near = question.syntax.words[max(at - ECHO_WORDS, 1) : at + ECHO_WORDS]
        return any(word.lemma in echoes and word.id != at for word in near) or any(
            earlier == text or not echoes.isdisjoint(self._echoes(earlier))
            for id_, earlier in made.items()
            if earlier and at - id_ <= REPEAT_WORDS
        )

    def _echoing(self, text: str) -> frozenset[str]:
        """Return the lemmas of the words that a replacement adds, but for little ones."""
        return frozenset(
            reading.lemma
            for word in text.split()
            if len(word) > 2 and word not in ("con", "del", "por", "que")
            for reading in self._forms.readings(word)
        )


def refusals(verdicts: list[Verdict]) -> list[str]:
    """Return the lines that explain why a preposition stays, if any frame offered to replace it."""
    if verdicts and verdicts[-1].text:
        return []
    return [
        f'not replaced by "{frame.replacement or ""}" of {short(frame.iri)}: {objection}'
        for frame, _, objection in verdicts
    ]
