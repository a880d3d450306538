"""Says why a frame did not give a preposition its reading."""

from collections.abc import Iterator
from dataclasses import dataclass

from despre_kg.disambiguation.candidates.expressions import ExpressionChooser
from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import (
    Candidate,
    Question,
    QuestionBuilder,
    candidate_heads,
    neighbours_of,
)
from despre_kg.disambiguation.candidates.roles import FillerMaker
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.finding.phrases import Phrase, PhraseFinder
from despre_kg.disambiguation.finding.syntax import NOMINAL, Syntax
from despre_kg.disambiguation.reporting.defeats import AS_A_RULE, defeats
from despre_kg.disambiguation.reporting.expression_misses import expression_miss
from despre_kg.disambiguation.reporting.mends import failures, nearly_fits
from despre_kg.disambiguation.reporting.misread import with_misreadings
from despre_kg.disambiguation.reporting.misses import (
    BEATEN,
    COUNTED,
    OFF,
    UNMATCHED,
    VERDICTS,
    Miss,
    Reason,
)
from despre_kg.disambiguation.reporting.mix_ups import (
    is_its_example,
    other_preposition,
    swapped_slots,
)
from despre_kg.disambiguation.reporting.own_labels import frames_asking, own_labels
from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK, short

_MOST_FOR_LABELS = 3
_BROAD_DEPTH = 2  # that of dk:PhysicalEntity
_OFF = Reason("it, or its sense, has owl:deprecated true", "add `owl:deprecated false`")


@dataclass(frozen=True)
class WhyNot:
    """Tries frames again, one at a time, with the stages that the analysis used."""

    knowledge: Knowledge
    finder: PhraseFinder
    builder: QuestionBuilder
    roles: FillerMaker
    matcher: Matcher
    chooser: ExpressionChooser

    def misses(
        self, question: Question, decision: Decision | None, winner: Option | None, name: str | None
    ) -> list[Miss]:
        """Return what became of a named frame, or of the user's that lost; the nearest first."""
        found, taxonomy = [], self.knowledge.taxonomy
        for frame in self.knowledge.frames_named(name) if name else self.knowledge.own_frames:
            if isinstance(frame, Expression):
                miss = expression_miss(frame, question, self.finder, self.chooser, taxonomy)
            else:
                miss = self._frame(frame, question, decision, winner)
            if miss and frame in self.knowledge.ontology.deprecated:
                miss = Miss(frame.iri, OFF, [_OFF])
            if miss and (name or miss.verdict in (BEATEN, UNMATCHED)):
                found.append(_for_a_shipped_frame(miss) if miss.frame.startswith(DK) else miss)
        if name:
            return [miss._replace(near=True) for miss in found]
        found.sort(key=lambda m: (not m.near, VERDICTS.index(m.verdict), len(m.reasons)))
        found += self._for_labels(question, decision, winner) if decision else []
        return [miss if miss.near else miss.without_mends() for miss in found]

    def _for_labels(
        self, question: Question, decision: Decision, winner: Option | None
    ) -> list[Miss]:
        """Return the nearest misses of shipped frames that ask for a class the user added to."""
        ranked, own = [], self.knowledge.own_frames
        for label in own_labels(question, self.knowledge):
            asking = dict(frames_asking(label, question, self.knowledge))
            won = winner.support.frames if winner else ()
            if any(asking.get(frame, 0) > _BROAD_DEPTH for frame in won):
                continue  # the label has done its work
            for frame, depth in asking.items():
                if frame in own or frame in won:
                    continue
                only = label.candidate if label.slot == "agent" else None
                if (miss := self._frame(frame, question, decision, winner, only)) and miss.near:
                    failed = len(miss.reasons) if miss.verdict == UNMATCHED else 0
                    ranked.append(((-depth, failed, -(frame.weight or 0)), frame.sense.id, miss))
        nearest: dict[str, Miss] = {}
        for _, sense, miss in sorted(ranked, key=lambda ranking: ranking[0]):
            nearest.setdefault(sense, _for_a_shipped_frame(miss))
        return list(nearest.values())[:_MOST_FOR_LABELS]

    def _frame(
        self,
        frame: Frame,
        question: Question,
        decision: Decision | None,
        winner: Option | None,
        only: Candidate | None = None,
    ) -> Miss | None:
        syntax, phrase = question.syntax, question.phrase
        inside = map(self.finder.prepositions.get, syntax.lower[phrase.first : phrase.last + 1])
        if frame.sense.preposition not in inside:
            slip = other_preposition(frame, question)
            return Miss(frame.iri, UNMATCHED, [slip]) if slip else None
        if decision is None:
            return self._inside_a_unit(frame, question)
        candidates = [only] if only else question.candidates
        tried = [(c, self._failures(frame, syntax, phrase, c)) for c in candidates]
        tried.sort(key=lambda pair: (len(pair[1]), not winner or pair[0] is not winner.candidate))
        candidate, reasons = tried[0]
        if reasons or winner is None:
            if (
                not only
                and not frame.iri.startswith(DK)
                and (slip := swapped_slots(frame, question))
            ):
                return Miss(frame.iri, UNMATCHED, [slip, *(Reason(r.cause) for r in reasons)])
            if elsewhere := self._elsewhere(frame, question):
                said = [*reasons, *elsewhere]
            else:
                said = with_misreadings(reasons, frame, question, self.knowledge.taxonomy)
            is_near = said != reasons or self._is_near(frame, question, candidate, winner)
            return Miss(frame.iri, UNMATCHED, said, is_near)
        if candidate is winner.candidate and frame in winner.support.frames:
            if frame.replacement and not frame.is_conditional and winner.frame is not frame:
                cause = f"its sense won, but the wording is that of {short(winner.frame.iri)}"
                return Miss(frame.iri, BEATEN, [Reason(cause, "give it the greater dk:weight")])
            return Miss(frame.iri, COUNTED, [Reason(f"it matches, and {frame.sense.id} won")])
        return Miss(frame.iri, BEATEN, defeats(frame, candidate, decision, winner, self.matcher))

    def _is_near(
        self, frame: Frame, question: Question, candidate: Candidate, winner: Option | None
    ) -> bool:
        """A frame is not missed where the reading is the one that it would give."""
        syntax = question.syntax
        if is_its_example(frame, question):
            return True
        is_given = winner and winner.candidate is candidate and winner.support.sense is frame.sense
        if is_given and not (frame.replacement or frame.gloss or frame.keeps_preposition):
            return False
        fillers = self._fillers(syntax, question.phrase, candidate)
        return nearly_fits(frame, fillers, self.knowledge.taxonomy)

    def _fillers(self, syntax: Syntax, phrase: Phrase, candidate: Candidate) -> list[Filler]:
        arguments = self.roles.arguments(syntax, phrase, candidate.agent_word)
        return [candidate.agent, candidate.passive, *arguments]

    def _failures(
        self, frame: Frame, syntax: Syntax, phrase: Phrase, candidate: Candidate
    ) -> list[Reason]:
        fillers = self._fillers(syntax, phrase, candidate)
        reasons = list(failures(frame, fillers, self.knowledge.taxonomy))
        if frame.paired_with and frame.paired_with.isdisjoint(self._neighbours(syntax, phrase)):
            cause = f"no phrase nearby has {' or '.join(sorted(frame.paired_with))}"
            reasons.append(Reason(cause, "remove its dk:pairedWith"))
        return reasons

    def _neighbours(self, syntax: Syntax, phrase: Phrase) -> list[str]:
        phrases = self.finder.find(syntax)
        at = next(i for i, other in enumerate(phrases) if other.last >= phrase.first)
        return neighbours_of(phrases, at)

    def _candidates(self, syntax: Syntax, phrase: Phrase, heads: list[int]) -> Iterator[Candidate]:
        scores = syntax.parse.head_scores[phrase.anchor - 1]
        return self.builder.candidates(syntax, phrase, [], heads, scores)

    def _elsewhere(self, frame: Frame, question: Question) -> list[Reason]:
        """Name a word that the frame would fit as a head, but that was not on offer."""
        syntax, phrase = question.syntax, question.phrase
        if frame.is_catch_all or phrase.agent is not None:
            return []
        offered = {candidate.head for candidate in question.candidates}
        heads = [
            word.id
            for word in reversed(syntax.words[1 : phrase.first])
            if word.id not in offered and word.upos in NOMINAL | {"VERB", "ADJ"}
        ]
        for candidate in self._candidates(syntax, phrase, heads):
            if not self._failures(frame, syntax, phrase, candidate):
                cause = f"it fits “{syntax.words[candidate.head].text}”, which is not a candidate"
                if phrase.term:
                    return [Reason(f"{cause}: “{phrase.term.label}” is a term")]
                if not self.builder.may_choose(syntax, phrase):
                    return [Reason(f"{cause}: this phrase keeps the head that the parser gave it")]
                scores = syntax.parse.head_scores[phrase.anchor - 1]
                if candidate.head in candidate_heads(syntax, phrase, scores) and not frame.is_rule:
                    mend = "remove its dk:weight: a rule is tried on that word too"
                    return [Reason(f"{cause}: the parser finds it hopeless", mend)]
                return [Reason(f"{cause}: it is out of the phrase's reach in the parser's tree")]
        return []

    def _inside_a_unit(self, frame: Frame, question: Question) -> Miss:
        syntax, unit, plain = question.syntax, question.phrase, question.phrase.plain
        whole = f"the expression {short(unit.expression.iri)}" if unit.expression else "a name"
        switch = (
            f"switch {short(unit.expression.iri)} off with owl:deprecated"
            if unit.expression
            else ""
        )
        if plain is None or plain.lemma != frame.sense.preposition:
            reasons = [Reason(f"“{frame.sense.preposition}” is inside {whole}", switch)]
            named = frame.agent.lemmas | frame.passive.lemmas
            return Miss(frame.iri, UNMATCHED, reasons, any(w.lemma in named for w in syntax.words))
        [candidate] = self._candidates(syntax, plain, [syntax.words[plain.anchor].head])
        reasons = self._failures(frame, syntax, plain, candidate)
        if not frame.is_rule:
            mend = ", or ".join(filter(None, ["remove its dk:weight", switch]))
            cause = f"“{plain.lemma}” is part of {whole}, where only rules are tried"
            reasons.insert(0, Reason(cause, mend))
        is_near = nearly_fits(
            frame, self._fillers(syntax, plain, candidate), self.knowledge.taxonomy
        )
        return Miss(frame.iri, UNMATCHED, reasons, is_near)


def _for_a_shipped_frame(miss: Miss) -> Miss:
    note = " (an extension cannot remove: edit a copy, or write a frame of your own)"
    mends = [(cause, mend.removesuffix(f", or {AS_A_RULE}")) for cause, mend in miss.reasons]
    reasons = [Reason(cause, mend + note * ("remove" in mend)) for cause, mend in mends]
    return miss._replace(reasons=reasons)
