"""Gathers what is known about each phrase: its candidate heads and the frames that fit each."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from despre_kg.common.thresholds import (
    HOPELESS,
    LONG_SENTENCE,
    MAX_NEARBY,
    NEIGHBOURHOOD,
    PARSER_CUTOFF,
)
from despre_kg.disambiguation.candidates.forms import forms_of
from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.candidates.matching import Filler, Matcher, Matches
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import NOMINAL, VERBAL, Syntax

_HEADS = NOMINAL | {"VERB", "ADJ"}


@dataclass(slots=True)
class Candidate:
    """A word that a phrase may modify. `agent_word` fills the slot; 0 is none."""

    head: int
    agent_word: int
    agent: Filler
    passive: Filler
    matches: Matches
    parser_score: float


@dataclass(slots=True)
class Question:
    """A phrase to be decided. The first candidate is the parser's own choice.

    `unit` is the fixed phrase that `phrase` opens, if any. Then only the head is open.
    """

    syntax: Syntax
    phrase: Phrase
    candidates: list[Candidate] = field(default_factory=list)
    unit: Phrase | None = None


class QuestionBuilder:
    """Builds the questions of a sentence.

    Where the parser's odds count (`heeds_parser`), a long sentence is spared the candidates that
    the parser finds hopeless, but for those that a rule fits.
    """

    def __init__(
        self,
        lexemes: LexemeFinder,
        matcher: Matcher,
        form_words: Mapping[str, frozenset[str]],
        moves_heads: bool,
        heeds_parser: bool,
    ) -> None:
        self._prunes, self._form_words = heeds_parser, form_words
        self._lexemes, self._matcher, self._moves_heads = lexemes, matcher, moves_heads

    def questions(self, syntax: Syntax, phrases: list[Phrase]) -> list[Question]:
        """Return a question for each phrase. Names and compound prepositions have no candidates."""
        questions = []
        for at, phrase in enumerate(phrases):
            neighbours = [
                other.lemma
                for other in phrases[at - 2 if at > 2 else 0 : at + 3]
                if other is not phrase and abs(other.first - phrase.first) <= NEIGHBOURHOOD
            ]
            if phrase.kind == "simple":
                questions.append(self._question(syntax, phrase, neighbours))
                continue
            question = Question(syntax, phrase)
            if phrase.plain and (self._matcher.has_rules or _may_move(phrase)):
                plain = self._question(syntax, phrase.plain, neighbours)
                if any(candidate.matches.rules for candidate in plain.candidates):
                    question = plain  # a user's rule always wins
                elif _may_move(phrase):
                    question = Question(syntax, plain.phrase, plain.candidates, phrase)
            questions.append(question)
        return questions

    def _question(self, syntax: Syntax, phrase: Phrase, neighbours: list[str]) -> Question:
        words = syntax.words
        lexeme = self._lexemes.of(syntax, words[phrase.object])
        if not phrase.copula and (copula := syntax.child(phrase.object, "cop")):
            lexeme = self._lexemes.with_lemma(lexeme, copula.lemma)  # con SER tan joven
        forms = forms_of(syntax, phrase.object, self._form_words)
        _add_context(forms, syntax, phrase)
        if lexeme.lemma == words[phrase.first - 1].lemma:
            forms.add("repeated")
        plain = Filler(lexeme, frozenset(forms))
        matcher, scores = self._matcher, syntax.parse.head_scores[phrase.anchor - 1]
        plain_frames, candidates = matcher.open_frames(phrase.lemma, plain, neighbours), []
        hopeful = heads = self._heads(syntax, phrase, scores, self._prunes)
        if matcher.has_rule_for(phrase.lemma):
            heads = self._heads(syntax, phrase, scores, prunes=False)
        for head in heads:
            agent_word = _agent_word(syntax, phrase, head)
            agent, passive, frames = self._agent(syntax, phrase, agent_word), plain, plain_frames
            placed = ["fronted"] if agent_word > phrase.first else []
            if lexeme.lemma == agent.lexeme.lemma:
                placed.append("repeated")
            if placed:
                passive = Filler(lexeme, plain.forms.union(placed))
                frames = matcher.open_frames(phrase.lemma, passive, neighbours)
            matches = matcher.match(frames, agent)
            if head in hopeful or matches.rules:
                candidates.append(
                    Candidate(head, agent_word, agent, passive, matches, scores.item(head))
                )
        return Question(syntax, phrase, candidates)

    def _heads(self, syntax: Syntax, phrase: Phrase, scores: np.ndarray, prunes: bool) -> list[int]:
        own = syntax.words[phrase.anchor].head
        given = syntax.parse.given
        if not (phrase.movable and self._moves_heads) or (given and not given.mendable):
            return [own]
        if not prunes or len(scores) <= LONG_SENTENCE:
            return candidate_heads(syntax, phrase, scores)
        if scores.item(own) > -math.exp(HOPELESS):  # no other head can reach the floor
            return [own]
        return candidate_heads(syntax, phrase, scores, HOPELESS)

    def _agent(self, syntax: Syntax, phrase: Phrase, id_: int) -> Filler:
        if id_:
            lexeme = self._lexemes.of(syntax, syntax.words[id_])
            forms = forms_of(syntax, id_, self._form_words, ignoring=phrase.anchor)
        else:
            lexeme, forms = self._lexemes.nothing, {"absent"}
        if copula := phrase.copula:
            lexeme = self._lexemes.with_lemma(lexeme, syntax.words[copula].lemma)
            forms.add("predicate")
        return Filler(lexeme, frozenset(forms))


def _may_move(unit: Phrase) -> bool:
    """Whether a unit is a fixed phrase that the tree treats as an ordinary one: *de puntillas*."""
    plain = unit.plain
    return unit.kind == "fixed" and bool(plain and plain.movable and plain.anchor == unit.anchor)


def _add_context(forms: set[str], syntax: Syntax, phrase: Phrase) -> None:
    if syntax.lower[-1] == "!":
        forms.add("exclaimed")
    following = syntax.words[phrase.last + 1]
    if following.upos == "ADP":
        forms.add("stacked")
    elif following.upos == "SCONJ" and following.lemma == "que":
        forms.add("clause")
    elif "VerbForm=Inf" in following.feats:  # para PODER verlo
        forms.add("infinitive")


def _agent_word(syntax: Syntax, phrase: Phrase, head: int) -> int:
    if phrase.agent is not None:
        return phrase.agent
    word = syntax.words[phrase.anchor]
    if word.deprel != "conj":
        return head
    # The second phrase of "con Eva y con Ana" modifies what the first one does.
    return syntax.words[head].head if syntax.child(head, "case", "mark") else head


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
