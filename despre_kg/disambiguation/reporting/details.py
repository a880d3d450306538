"""The parts of a result that cost time, and that most callers never ask for."""

from dataclasses import dataclass
from functools import partial

from despre_kg.common.constructors import quick_constructor
from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.decision import NEGLIGIBLE, Decision, Option
from despre_kg.disambiguation.reporting.decisive import decisive_frame
from despre_kg.disambiguation.reporting.explanation import explain, winning_fits
from despre_kg.disambiguation.reporting.fitted import slot_classes
from despre_kg.disambiguation.reporting.misses import Miss, miss_lines
from despre_kg.disambiguation.reporting.own_labels import label_lines
from despre_kg.disambiguation.reporting.paths import slot_path
from despre_kg.disambiguation.reporting.replacement import Replacer, Verdict, refusals
from despre_kg.disambiguation.reporting.shares import likely_rivals, rounded_down
from despre_kg.disambiguation.reporting.slot_lines import Fit, explain_expression, fits
from despre_kg.disambiguation.reporting.why_not import WhyNot
from despre_kg.document import Reading
from despre_kg.errors import InputError
from despre_kg.graph.vocabulary import short
from despre_kg.parse import RuledWord, Word

MAX_ALTERNATIVES = 3
_new_reading = quick_constructor(Reading)


@dataclass(frozen=True, slots=True)
class Settled:
    """Details worked out at once, so that neither the graph nor the head scores are needed."""

    readings: tuple[Reading, ...]
    chains: tuple[tuple[str, ...], tuple[str, ...]]
    lines: list[str]
    iri: str | None
    classes: dict[int, list[str]]

    def alternatives(self) -> tuple[Reading, ...]:
        return self.readings

    def paths(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return self.chains

    def explanation(self, frame: str | None = None) -> list[str]:
        if frame:
            raise InputError("a copied result cannot try a frame; analyse its sentence again")
        return self.lines

    def sense_iri(self) -> str | None:
        return self.iri

    def slot_classes(self) -> dict[int, list[str]]:
        return self.classes


class Details:
    """Works out a preposition's readings and explanation only if they are asked for."""

    def __init__(
        self,
        why_not: WhyNot,
        lexemes: LexemeFinder,
        replacer: Replacer,
        question: Question,
        words: list[Word],
        decision: Decision | None,
        winner: Option | None,
        verdicts: list[Verdict],
        confidence: float,
    ) -> None:
        self._why_not, self._taxonomy = why_not, why_not.knowledge.taxonomy
        self._lexemes, self._replacer, self._words = lexemes, replacer, words
        self._question, self._decision, self._winner = question, decision, winner
        self._verdicts, self._confidence = verdicts, confidence

    def __reduce__(self) -> tuple[type[Settled], tuple[object, ...]]:
        """Let results be pickled and copied without the analyzer."""
        return Settled, (
            self.alternatives(),
            self.paths(),
            self.explanation(),
            self.sense_iri(),
            self.slot_classes(),
        )

    def alternatives(self) -> tuple[Reading, ...]:
        """Return the likeliest other readings, among them the best with another head."""
        if self._decision is None or self._winner is None:
            return ()
        winner, likely = self._winner, self._decision.likely
        if len(likely) == 1 and likely[0] is winner:
            return ()
        rivals = likely_rivals(self._decision, winner, self._confidence)
        kept = rivals[:MAX_ALTERNATIVES]
        if len(kept) < len(rivals) and all(o.candidate is winner.candidate for _, o in kept):
            elsewhere = [rival for rival in rivals if rival[1].candidate is not winner.candidate]
            kept = kept[:-1] + elsewhere[:1] if elsewhere else kept
        return tuple([self._reading(option, share) for share, option in kept])

    def _reading(self, option: Option, share: float) -> Reading:
        sense, head = option.support.sense, option.candidate.head
        frame, replacement = option.frame, None
        verdicts = option.support.replaces and self._replacer.verdicts(self._question, option)
        if verdicts and verdicts[-1].text:
            frame, replacement, _ = verdicts[-1]
        return _new_reading(
            self._words[head] if head else None,
            sense.id,
            sense.relation,
            replacement,
            frame.iri,
            rounded_down(share, 4),
        )

    def paths(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return the chains by which the agent and the passive fit the winning frame."""
        if self._winner is None:
            return (), ()
        path = partial(slot_path, taxonomy=self._taxonomy)
        frame, candidate = self._winner.frame, self._winner.candidate
        return path(frame.agent, candidate.agent), path(frame.passive, candidate.passive)

    def sense_iri(self) -> str | None:
        """Return the IRI of the sense, which a user's own sense does not show in its id."""
        source = self._winner.support if self._winner else self._question.phrase.expression
        return source.sense.iri if source and source.sense else None

    def slot_classes(self) -> dict[int, list[str]]:
        """Return the classes of each word in a slot, by its id."""
        at = {word.id: at for at, word in enumerate(self._words)}  # markup shifts a result's ids
        head = at.get(self._words[self._question.phrase.anchor].head, 0)
        frames = self._winner.support.frames if self._winner else ()
        found = slot_classes(self._question, head, frames, self._lexemes, self._taxonomy)
        return {self._words[id_].id: classes for id_, classes in found.items()}

    def decisive(self) -> tuple[str | None, list[Fit]]:
        """Return the frame that made the difference, and how the words fit it."""
        question = self._question
        if self._decision and self._winner:
            frame = decisive_frame(self._decision, self._winner)
            return frame.iri, winning_fits(frame, self._winner, self._taxonomy)
        if expression := question.phrase.expression:
            fillers = self._why_not.chooser.fillers(question.syntax, question.phrase)
            return expression.iri, list(fits(expression, fillers, self._taxonomy))
        return None, []

    def head_shares(self) -> list[tuple[str | None, float]]:
        """Return the candidate heads that are not negligible with their chances, best first."""
        odds = self._decision.head_odds if self._decision else []
        shares = [
            (self._words[candidate.head].text or None, rounded_down(share, 4))
            for candidate, share in zip(self._question.candidates, odds, strict=False)
            if share >= NEGLIGIBLE
        ]
        return sorted(shares, key=lambda pair: -pair[1])

    def misses(self, frame: str | None = None) -> list[Miss]:
        """Return what became of a named frame, or else of the user's frames that lost."""
        return self._why_not.misses(self._question, self._decision, self._winner, frame)

    def explanation(self, frame: str | None = None) -> list[str]:
        """Return the lines that follow an explanation's heading."""
        labels = label_lines(self._question, self._why_not.knowledge)
        lines = [*self._lines(), *labels, *miss_lines(self.misses(frame))]
        anchor = self._question.syntax.words[self._question.phrase.anchor]
        if isinstance(anchor, RuledWord):
            return [f"grammar: {short(anchor.rule)}: {anchor.why}", *lines]
        return lines

    def _lines(self) -> list[str]:
        if self._decision:
            lines = explain(self._decision, self._winner, self._confidence, self._taxonomy)
            return [*lines, *refusals(self._verdicts)]
        if expression := self._question.phrase.expression:
            return list(
                explain_expression(expression, self.decisive()[1], self._why_not.knowledge.ontology)
            )
        return ["it is part of a name, so it has no sense and is not rewritten"]
