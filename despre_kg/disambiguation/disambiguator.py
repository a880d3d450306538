"""Runs the stages in order: from a parse to a sentence with senses."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import repeat
from typing import NamedTuple

from despre_kg.common.batching import filled_batches
from despre_kg.common.constructors import quick_constructor
from despre_kg.disambiguation.candidates.expressions import ExpressionChooser
from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import Question, QuestionBuilder
from despre_kg.disambiguation.candidates.roles import FillerMaker
from despre_kg.disambiguation.choosing.decision import Decision, Option, decide
from despre_kg.disambiguation.choosing.decoding import decode
from despre_kg.disambiguation.choosing.estimates import calibrated, estimates_of
from despre_kg.disambiguation.choosing.functions import function_of, label_for
from despre_kg.disambiguation.choosing.mending import mended
from despre_kg.disambiguation.choosing.strategies import Strategy
from despre_kg.disambiguation.conforming.valid_trees import conformed
from despre_kg.disambiguation.finding.own_lemmas import OwnLemmas
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.disambiguation.finding.retagging import with_prepositions_tagged
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.disambiguation.reporting.as_typed import as_typed
from despre_kg.disambiguation.reporting.details import Details
from despre_kg.disambiguation.reporting.glosses import gloss_of, glossing_frame
from despre_kg.disambiguation.reporting.replacement import Replacer, Verdict
from despre_kg.disambiguation.reporting.rewriting import rewrite
from despre_kg.disambiguation.reporting.why_not import WhyNot
from despre_kg.document import Preposition, Sentence
from despre_kg.graph.borrowing import NeighboursOf
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse, Word
from despre_kg.parsing.wordlist import load_word_list

_BATCH_WORDS = 9_000
_new_preposition = quick_constructor(Preposition)


class _Decided(NamedTuple):
    """A sentence's words as decided and as shown, and each choice by its preposition's id."""

    words: list[Word]
    shown: list[Word]
    settled: dict[int, tuple[Decision, Option | None]]


class Disambiguator:
    """Gives each preposition of a parse its sense and, unless `keep_tree`, its head."""

    def __init__(
        self,
        knowledge: Knowledge,
        strategy: Strategy,
        keep_tree: bool = False,
        neighbours: NeighboursOf | None = None,
    ) -> None:
        ontology, forms = knowledge.ontology, load_word_list().forms
        self._strategy = strategy
        self._keep_tree, self._moves_heads = keep_tree, strategy.moves_heads and not keep_tree
        self._neighbours = neighbours
        self.matcher = Matcher(ontology.frames, knowledge.taxonomy)
        self.lexemes = LexemeFinder(knowledge.taxonomy, forms, neighbours)
        self._own_lemmas = OwnLemmas(ontology, forms)
        roles = FillerMaker(self.lexemes, ontology.form_words)
        self.replacer = Replacer(ontology, forms, roles, self.matcher)
        chooser = ExpressionChooser(roles, knowledge.taxonomy)
        self._finder = PhraseFinder(ontology, self.lexemes.terms, chooser.choose)
        self._builder = QuestionBuilder(
            roles, self.matcher, self._moves_heads, strategy.heeds_parser
        )
        self._why_not = WhyNot(knowledge, self._finder, self._builder, roles, self.matcher, chooser)

    def with_knowledge(self, knowledge: Knowledge) -> "Disambiguator":
        """Return one with the same settings and another ontology."""
        return Disambiguator(knowledge, self._strategy, self._keep_tree, self._neighbours)

    def questions(self, parse: Parse) -> tuple[Syntax, list[Question]]:
        """Return the tree with its prepositions tagged, and a question for each."""
        keep_heads = not self._moves_heads or parse.given is not None
        syntax = Syntax(self._own_lemmas.applied(parse))
        syntax = with_prepositions_tagged(syntax, self._finder, keep_heads)
        return syntax, self._builder.questions(syntax, self._finder.find(syntax))

    def analyze(self, parse: Parse) -> Sentence:
        """Return the analysis of a parsed sentence."""
        return self._analyzed([parse])[0]

    def analyze_all(self, parses: Iterable[Parse]) -> Iterator[Sentence]:
        """Yield the analysis of each sentence: the same as one by one, but sooner."""
        for batch in filled_batches(parses, lambda parse: len(parse.words), _BATCH_WORDS):
            yield from self._analyzed(batch)

    def _analyzed(self, parses: list[Parse]) -> list[Sentence]:
        prepared = list(map(self.questions, parses))
        open_questions = [
            question for _, questions in prepared for question in questions if question.candidates
        ]
        estimates = estimates_of(open_questions) if self._strategy.uses_statistics else repeat([])
        decisions = iter(
            [
                decide(question, found, self._strategy, self.matcher)
                for question, found in zip(open_questions, estimates, strict=False)
            ]
        )
        trees = [
            self._tree(parse, syntax, [next(decisions) for q in questions if q.candidates])
            for parse, (syntax, questions) in zip(parses, prepared, strict=True)
        ]
        return list(map(self._sentence, parses, [questions for _, questions in prepared], trees))

    def _tree(self, parse: Parse, syntax: Syntax, decisions: list[Decision]) -> _Decided:
        heads = decode(syntax, decisions)
        words, settled = syntax.words[:], {}
        for decision in decisions:
            question = decision.question
            anchor = words[question.phrase.anchor]
            head = heads[anchor.id - 1]
            winner = None
            if not question.unit:
                # Two prepositions may share an object, and the other one may have moved it.
                offered = [candidate.head for candidate in question.candidates]
                winner = decision.winner(head if head in offered else offered[0])
                settled[question.phrase.first] = decision, winner
            if question.phrase.movable:
                label = label_for(question, head, winner.support.sense.function if winner else None)
                if (head, label) != (anchor.head, anchor.deprel):
                    words[anchor.id] = replace(anchor, head=head, deprel=label)
        shown = mended(syntax, words, parse) if parse.given or self._keep_tree else words
        if not parse.given:
            shown = conformed(shown)
            words = words if self._keep_tree else shown
        return _Decided(words, shown, settled)

    def _sentence(self, parse: Parse, questions: list[Question], decided: _Decided) -> Sentence:
        words, shown, settled = decided
        shown, every_word = as_typed(shown, parse.typed)
        made: dict[int, str | None] = {}
        prepositions = tuple(
            self._result(
                question, words, shown, made, *settled.get(question.phrase.first, (None, None))
            )
            for question in questions
        )
        return Sentence(
            parse.text,
            parse.start,
            every_word,
            prepositions,
            rewrite(parse.text, prepositions),
        )

    def _result(
        self,
        question: Question,
        words: list[Word],
        shown: list[Word],
        made: dict[int, str | None],
        decision: Decision | None,
        winner: Option | None,
    ) -> Preposition:
        question = Question(question.syntax, question.unit) if question.unit else question
        phrase, text = question.phrase, question.syntax.parse.text
        first, last = words[phrase.first], words[phrase.last]
        head, parser_head = words[phrase.anchor].head, question.syntax.words[phrase.anchor].head
        sense = relation = frame = gloss = replacement = decided_by = confidence = None
        verdicts: list[Verdict] = []
        if decision and winner:
            sense = winner.support.sense
            relation, decided_by = sense.relation, decision.decided_by(winner)
            confidence = self._confidence(decision, winner)
            if winner.support.replaces:
                # Without statistics, the odds are shares of weights, which no threshold suits.
                uses_odds = self._strategy.uses_statistics
                odds = (confidence, decision.odds_of(winner)) if uses_odds else (1.0, 1.0)
                verdicts = self.replacer.verdicts(question, winner, odds, made)
            if verdicts and (replacement := verdicts[-1].text):
                winner.frame = verdicts[-1].frame
                made[phrase.first] = winner.frame.replacement
            elif not winner.frame.settles_replacement:
                winner.frame = glossing_frame(winner, self.matcher)
            frame, gloss = winner.frame.iri, gloss_of(winner.frame, question, winner.candidate)
        elif expression := phrase.expression:
            sense, relation, frame = expression.sense, expression.relation, expression.iri
            decided_by = "rule" if expression.is_rule else "frames"
            gloss, replacement = expression.gloss, expression.replacement
            confidence = expression.confidence
        return _new_preposition(
            text=text[first.start : last.end],
            lemma=phrase.lemma,
            start=first.start,
            end=last.end,
            kind=phrase.kind,
            words=tuple(shown[phrase.first : phrase.last + 1]),
            sense=sense.id if sense else None,
            relation=relation,
            gloss=gloss,
            replacement=replacement,
            function=function_of(words, phrase),
            frame=frame,
            decided_by=decided_by,
            confidence=confidence,
            head=shown[head] if head else None,
            object=shown[phrase.object],
            parser_head=shown[parser_head] if parser_head else None,
            _details=Details(
                self._why_not,
                self.lexemes,
                self.replacer,
                question,
                shown,
                decision,
                winner,
                verdicts,
                confidence or 0.0,
            ),
        )

    def _confidence(self, decision: Decision, winner: Option) -> float:
        if winner.frame.is_rule:
            return 1.0
        sense = winner.support.sense
        odds = sum([o.probability for o in decision.likely if o.support.sense is sense])
        if self._strategy.uses_statistics:
            odds = calibrated(odds, decision.question.syntax.parse)
        return round(odds, 3)
