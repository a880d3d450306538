"""Gathers what is known about each phrase: its candidate heads and the frames that fit each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from despre_kg.common.thresholds import (
    HOPELESS,
    LONG_SENTENCE,
    MAX_NEARBY,
    NEIGHBOURHOOD,
    PARSER_CUTOFF,
    UNLIKELY,
)
from despre_kg.disambiguation.candidates.fillers import NO_ARGUMENTS, Arguments, Filler
from despre_kg.disambiguation.candidates.matching import Matcher, Matches
from despre_kg.disambiguation.candidates.roles import FillerMaker, agent_word
from despre_kg.disambiguation.candidates.whole_terms import keeping_terms_whole
from despre_kg.disambiguation.finding.long_labels import Term
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import NOMINAL, VERBAL, Syntax

_HEADS = NOMINAL | {"VERB", "ADJ"}


@dataclass(slots=True, eq=False)
class Candidate:
    """A word that a phrase may modify. `agent_word` fills the slot; 0 is none."""

    head: int
    agent_word: int
    agent: Filler
    passive: Filler
    matches: Matches
    parser_score: float
    arguments: Arguments = NO_ARGUMENTS


@dataclass(slots=True)
class Question:
    """A phrase to be decided. The first candidate is the parser's own choice.

    `unit` is the fixed phrase that `phrase` opens, if any. Then only the head is open. `term`
    is one that the parser's choice would break up; the second candidate is then its head.
    """

    syntax: Syntax
    phrase: Phrase
    candidates: list[Candidate] = field(default_factory=list)
    unit: Phrase | None = None
    term: Term | None = None


class QuestionBuilder:
    """Builds the questions of a sentence.

    Where the parser's odds count (`heeds_parser`), a long sentence is spared the candidates that
    the parser finds hopeless, but for those that a rule fits.
    """

    def __init__(
        self, roles: FillerMaker, matcher: Matcher, moves_heads: bool, heeds_parser: bool
    ) -> None:
        self._roles, self._matcher = roles, matcher
        self._moves_heads, self._prunes = moves_heads, heeds_parser

    def questions(self, syntax: Syntax, phrases: list[Phrase]) -> list[Question]:
        """Return a question for each phrase. Names and compound prepositions have no candidates."""
        questions, terms = [], [phrase.term for phrase in phrases if phrase.term]
        for at, phrase in enumerate(phrases):
            neighbours = neighbours_of(phrases, at)
            if phrase.kind == "simple":
                questions.append(self._question(syntax, phrase, neighbours, terms))
                continue
            question = Question(syntax, phrase)
            if phrase.plain and (self._matcher.has_rules or _may_move(phrase)):
                plain = self._question(syntax, phrase.plain, neighbours, terms)
                if any(candidate.matches.rules for candidate in plain.candidates):
                    # A user's rule always wins, and leaves the other words ordinary ones.
                    questions += [plain, *self.questions(syntax, list(phrase.inner))]
                    continue
                if _may_move(phrase):
                    heads = [_in_sense_of(phrase, candidate) for candidate in plain.candidates]
                    question = Question(syntax, plain.phrase, heads, phrase, plain.term)
            questions.append(question)
        return questions

    def _question(
        self, syntax: Syntax, phrase: Phrase, neighbours: list[str], terms: list[Term]
    ) -> Question:
        scores = syntax.parse.head_scores[phrase.anchor - 1]
        hopeful = heads = self._heads(syntax, phrase, scores, self._prunes)
        if self._matcher.has_rule_for(phrase.lemma):
            heads = self._heads(syntax, phrase, scores, prunes=False)
        question = Question(syntax, phrase)
        if terms and self.may_choose(syntax, phrase):
            hopeful = keeping_terms_whole(syntax, phrase, terms, hopeful, scores).heads
            heads, scores, question.term = keeping_terms_whole(syntax, phrase, terms, heads, scores)
        for candidate in self.candidates(syntax, phrase, neighbours, heads, scores):
            if candidate.matches.rules or (
                candidate.head in hopeful and not self._is_outdone(candidate, question)
            ):
                question.candidates.append(candidate)
        return question

    def _is_outdone(self, rival: Candidate, question: Question) -> bool:
        """Whether, in a long sentence, a head is unlikely and its frames do not favour it."""
        return (
            rival.parser_score < UNLIKELY
            and self._prunes
            and len(question.syntax.words) > LONG_SENTENCE
            and len(question.candidates) > bool(question.term)  # a term's head comes second
            and question.candidates[0].parser_score > UNLIKELY
            and rival.matches.head_weight <= question.candidates[0].matches.head_weight
        )

    def candidates(
        self,
        syntax: Syntax,
        phrase: Phrase,
        neighbours: list[str],
        heads: list[int],
        scores: np.ndarray,
    ) -> Iterator[Candidate]:
        """Yield each of some heads with the frames that fit it."""
        roles, matcher = self._roles, self._matcher
        plain = roles.passive(syntax, phrase)
        plain_frames = matcher.open_frames(phrase.lemma, plain, neighbours)
        for head in heads:
            word = agent_word(syntax, phrase, head)
            agent, passive, frames = roles.agent(syntax, phrase, word), plain, plain_frames
            placed = ["fronted"] if word > phrase.first else []
            if plain.lexeme.lemma == agent.lexeme.lemma:
                placed.append("repeated")
            if placed:
                passive = Filler(plain.lexeme, plain.forms.union(placed))
                frames = matcher.open_frames(phrase.lemma, passive, neighbours)
            arguments = NO_ARGUMENTS
            if frames & matcher.asks_for_arguments:
                arguments = roles.arguments(syntax, phrase, word)
            matches = matcher.match(frames, agent, arguments)
            yield Candidate(head, word, agent, passive, matches, scores.item(head), arguments)

    def may_choose(self, syntax: Syntax, phrase: Phrase) -> bool:
        """Whether a phrase may get another head than the parser's."""
        given = syntax.parse.given
        return phrase.movable and self._moves_heads and (given is None or given.mendable)

    def _heads(self, syntax: Syntax, phrase: Phrase, scores: np.ndarray, prunes: bool) -> list[int]:
        own = syntax.words[phrase.anchor].head
        if not self.may_choose(syntax, phrase):
            return [own]
        if not prunes or len(scores) <= LONG_SENTENCE:
            return candidate_heads(syntax, phrase, scores)
        if scores.item(own) > -math.exp(HOPELESS):  # no other head can reach the floor
            return [own]
        return candidate_heads(syntax, phrase, scores, HOPELESS)


def neighbours_of(phrases: list[Phrase], at: int) -> list[str]:
    """Return the prepositions near one of a sentence's phrases."""
    phrase = phrases[at]
    return [
        other.lemma
        for other in phrases[at - 2 if at > 2 else 0 : at + 3]
        if other is not phrase and abs(other.first - phrase.first) <= NEIGHBOURHOOD
    ]


def _in_sense_of(unit: Phrase, candidate: Candidate) -> Candidate:
    """A fixed phrase has its sense already, so the frames of others say nothing of its head."""
    if not (sense := unit.expression and unit.expression.sense):
        return candidate
    own = [f for s in candidate.matches.supports if s.sense.id == sense.id for f in s.frames]
    weight = sum(frame.head_weight for frame in own)
    return replace(candidate, matches=replace(candidate.matches, head_weight=weight))


def _may_move(unit: Phrase) -> bool:
    """Whether a unit is a fixed phrase that the tree treats as an ordinary one: *de puntillas*."""
    plain = unit.plain
    return unit.kind == "fixed" and bool(plain and plain.movable and plain.anchor == unit.anchor)


def candidate_heads(
    syntax: Syntax, phrase: Phrase, scores: np.ndarray, floor: float | None = None
) -> list[int]:
    """Return the parser's head, then the others that it finds likely or that are near.

    With a `floor`, a near one must have at least that score.
    """
    own = syntax.words[phrase.anchor].head
    hopeful = (scores >= (floor or PARSER_CUTOFF)).nonzero()[0].tolist()
    others = [head for head in hopeful if head != own and scores.item(head) > PARSER_CUTOFF]
    if floor is None:
        others += nearby_heads(syntax, phrase)
    elif any(head < phrase.first and head != own and head not in others for head in hopeful):
        others += [head for head in nearby_heads(syntax, phrase) if head in hopeful]
    heads = [own]
    for head in others:
        if head and head not in heads and not syntax.dominates(phrase.anchor, head):
            heads.append(head)
    return heads


def nearby_heads(syntax: Syntax, phrase: Phrase) -> list[int]:
    """Return the words that the phrase can modify without crossing an arc, back to the verb."""
    edge = min(syntax.left_edge(phrase.anchor), phrase.first)
    heads = []
    for word in syntax.upward(edge - 1):
        if word.id >= edge or word.upos == "PUNCT":
            break
        if (
            word.upos in _HEADS
            and word.deprel not in ("fixed", "flat", "det", "nummod")
            and (word.upos != "PRON" or "Case=" not in word.feats)
        ):
            heads.append(word.id)
        if word.upos in VERBAL and word.deprel != "xcomp":
            break
    return heads if len(heads) <= MAX_NEARBY else heads[: MAX_NEARBY - 1] + heads[-1:]
