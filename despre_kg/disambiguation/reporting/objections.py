"""Tests the ontology's conditions on replacements against a phrase in its sentence."""

from collections.abc import Iterator
from functools import cache, cached_property

from despre_kg.disambiguation.candidates.fillers import ABSENT, Arguments, Filler, Unmet, unmet
from despre_kg.disambiguation.candidates.questions import Candidate, Question
from despre_kg.disambiguation.candidates.roles import FillerMaker
from despre_kg.disambiguation.reporting.context_forms import phrase_forms, word_forms
from despre_kg.graph.frames import Condition, Frame
from despre_kg.graph.vocabulary import short

WORDS_BEFORE, WORDS_AFTER = 8, 3  # that dk:precededBy and dk:followedBy look at
_FAULTS = {"word": "is not one of its words", "form": "is not {}", "exception": "is {}"}


class Setting:
    """A reading of a phrase, as conditions see it. Each part is worked out when first asked for."""

    def __init__(
        self,
        roles: FillerMaker,
        question: Question,
        candidate: Candidate,
        confidence: float = 1.0,
        head_confidence: float = 1.0,
    ) -> None:
        self.question, self.candidate = question, candidate
        self._roles, self._syntax, self._phrase = roles, question.syntax, question.phrase
        self._confidence, self._head_confidence = confidence, head_confidence

    def objection(self, frame: Frame, repetitive: bool) -> str | None:
        """Return the first reason not to make a frame's replacement, if there is any."""
        passive = self._passive
        if repetitive:
            passive = Filler(passive.lexeme, passive.forms | {"repetitive"})
        for condition in frame.replace_if:
            if failure := next(self._failures(condition, passive), None):
                return f"{short(condition.iri)} fails: {failure}"
        for condition in frame.replace_unless:
            if not any(self._failures(condition, passive)):
                return f"{short(condition.iri)} holds"
        return None

    def _failures(self, condition: Condition, passive: Filler) -> Iterator[str]:
        if self._confidence < condition.min_confidence:
            yield f"the sense has a confidence under {condition.min_confidence}"
        if self._head_confidence < condition.min_head_confidence:
            yield f"the head has a probability under {condition.min_head_confidence}"
        for name, slot in condition.asked:
            filler = passive if name == "passive" else self._filler(name)
            for fault in unmet(slot, filler):
                yield _worded(name, fault)
        at = self._phrase.first
        if condition.preceded_by and condition.preceded_by.isdisjoint(
            self._spellings(at - WORDS_BEFORE, at)
        ):
            yield "none of its words precedes"
        if condition.followed_by and condition.followed_by.isdisjoint(
            self._spellings(at + 1, at + 1 + WORDS_AFTER)
        ):
            yield "none of its words follows"

    def _spellings(self, start: int, end: int) -> Iterator[str]:
        for word in self._syntax.words[max(start, 1) : end]:
            yield from (self._syntax.lower[word.id], word.lemma)

    def _filler(self, slot: str) -> Filler:
        if slot == "agent":
            return self._agent
        if slot == "governor":
            return self.governors[0] if self.governors else ABSENT
        return self._arguments[slot == "verbSubject"]

    @cached_property
    def _passive(self) -> Filler:
        plain, agent = self.candidate.passive, self.candidate.agent_word
        return Filler(plain.lexeme, plain.forms | phrase_forms(self._syntax, self._phrase, agent))

    @cached_property
    def _agent(self) -> Filler:
        return self._in_context(self.candidate.agent, self.candidate.agent_word)

    @cached_property
    def governors(self) -> list[Filler]:
        """The word that the agent depends on and, above an infinitive, the verb that governs it.

        A later conjunct depends on what the first one does, and a predicate on its copula.
        """
        syntax, found = self._syntax, []
        for word in syntax.upward(self.candidate.agent_word):
            copula = syntax.child(word.id, "cop")
            above = copula.id if copula else word.head if word.deprel != "conj" else 0
            if above:
                plain = self._roles.agent(syntax, self._phrase, above)
                found.append(self._in_context(plain, above))
                if syntax.words[above].deprel != "xcomp":
                    break
        return found

    @cached_property
    def _arguments(self) -> Arguments:
        return self._roles.arguments(self._syntax, self._phrase, self.candidate.agent_word)

    def _in_context(self, plain: Filler, id_: int) -> Filler:
        if not id_:
            return plain
        return Filler(plain.lexeme, plain.forms | word_forms(self._syntax, id_, self._phrase))


@cache
def _worded(slot: str, fault: Unmet) -> str:
    return f"the {slot} {_FAULTS[fault.kind].format(short(fault.name))}"
