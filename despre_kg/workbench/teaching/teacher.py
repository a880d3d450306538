"""Teaches corrections one by one, and keeps a draft only if the examples bear it out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

from despre_kg.analyzer import Analyzer
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition
from despre_kg.graph.frames import Frame
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench, workings
from despre_kg.workbench.clashes import rule_findings
from despre_kg.workbench.teaching.climbing import Climber, quoted
from despre_kg.workbench.teaching.drafts import ClassedWord, Draft, amended
from despre_kg.workbench.teaching.example_set import ExampleSet
from despre_kg.workbench.teaching.expression_drafts import new_expression, new_readings
from despre_kg.workbench.teaching.frame_drafts import rules, sense_to_teach, weighted_frames
from despre_kg.workbench.teaching.lesson import Lesson
from despre_kg.workbench.teaching.obstacles import contradictions, obstacle
from despre_kg.workbench.teaching.witnesses import Witness, witnesses
from despre_kg.workbench.teaching.word_drafts import classed_words


@dataclass(frozen=True, slots=True)
class Teaching:
    """The labels that were read wrongly, the drafts, and why some labels are not taught."""

    misses: list[LabelledPreposition]
    drafts: list[Draft]
    refusals: dict[LabelledPreposition, str]


class _Trial(NamedTuple):
    """The examples that a draft bears on, by number, as read with it; and those that it breaks."""

    draft: Draft
    read: dict[int, Witness]
    broken: list[int]


def teach(bench: Bench, knowledge: Knowledge, labels: Sequence[LabelledPreposition]) -> Teaching:
    """Draft what makes some validated labels come out right."""
    refusals = {one: f"contradicts {other.place}" for one, other in contradictions(labels)}
    sound = [label for label in labels if label not in refusals]
    teacher = _Teacher(bench, knowledge, sound)
    misses = [witness.label for witness in teacher.corrections() if witness.wrong]
    for _ in range(2):  # one phrase's head may have stood in the way of another's
        drafts, reasons = len(teacher.drafts), [teacher.learn(n) for n in range(len(sound))]
        if len(teacher.drafts) == drafts:
            break
    for witness, reason in zip(teacher.corrections(), reasons, strict=True):
        if witness.wrong:
            refusals[witness.label] = reason or obstacle(witness)
    return Teaching(misses, list(teacher.drafts.values()), refusals)


class _Teacher:
    def __init__(
        self, bench: Bench, knowledge: Knowledge, labels: list[LabelledPreposition]
    ) -> None:
        self._bench, self._base, self._corrections = bench, knowledge, len(labels)
        self._examples = ExampleSet(bench, knowledge, labels)
        self._climber = Climber(knowledge.taxonomy)
        self._analyzer = lru_cache(4)(self._with_draft)
        self.drafts: dict[str, Draft] = {}

    def corrections(self) -> list[Witness]:
        """Return the corrections, as read with the drafts so far."""
        return [self._examples[number] for number in range(self._corrections)]

    def learn(self, number: int) -> str | None:
        """Teach one correction, or as much of it as can be. Return what it contradicts, if so."""
        label = self._examples[number].label
        reason = None
        for left_out in ({"replacement"}, {"replacement", "head"}):
            part = replace(label, checks=label.checks - left_out)
            whole = self._examples[number]
            witness = replace(whole, label=part)
            if witness.wrong:
                reason = self._learn(witness, "head" in left_out & whole.wrong) or reason
        return reason

    def _learn(self, witness: Witness, misplaced: bool) -> str | None:
        read = partial(self._read, witness.label)
        examples = self._examples.with_words(witness.found.lemma) if witness.found else []
        lesson = Lesson(witness, examples, self._base.ontology, self._climber, read, misplaced)
        harmful: list[_Trial] = []
        for draft in _proposals(lesson):
            if read(draft).wrong or self._clashes(draft):
                continue
            if harmful and isinstance(draft.item, Frame) and draft.item.is_rule:
                break  # a rule would only do the same harm more firmly
            analyzer = self._analyzer(draft)
            trial = _Trial(draft, *self._examples.tried(draft, analyzer, witness.label.text))
            if not trial.broken:
                self._keep(trial)
                return None
            harmful += [] if isinstance(draft.item, ClassedWord) else [trial]
        # The user's word counts for more than the shipped examples.
        if bearable := [trial for trial in harmful if min(trial.broken) >= self._examples.users]:
            self._keep(min(bearable, key=lambda trial: len(trial.broken)))
        elif harmful:
            other = self._examples[min(harmful[-1].broken)]
            return f"contradicts {other.label.place}, {quoted(other)}, which no frame tells from it"
        return None

    def _joined(self, draft: Draft) -> dict[str, Draft]:
        return self.drafts | {draft.item.iri: draft.joined(self.drafts.get(draft.item.iri))}

    def _with_draft(self, draft: Draft) -> Analyzer:
        return self._bench.analyzer(amended(self._base, self._joined(draft).values()))

    def _read(self, label: LabelledPreposition, draft: Draft) -> Witness:
        return witnesses(self._analyzer(draft), [label])[0]

    def _clashes(self, draft: Draft) -> bool:
        if not (isinstance(draft.item, Frame) and draft.item.is_rule):
            return False
        before = set(rule_findings(amended(self._base, self.drafts.values())))
        return any(
            f.is_error for f in set(rule_findings(self._analyzer(draft)._knowledge)) - before
        )

    def _keep(self, trial: _Trial) -> None:
        analyzer = self._analyzer(trial.draft)
        if isinstance(trial.draft.item, ClassedWord):
            self._climber = Climber(analyzer._knowledge.taxonomy)
        self._examples.keep(trial.draft, analyzer, trial.read)
        self.drafts = self._joined(trial.draft)
        self._analyzer.cache_clear()


def _proposals(lesson: Lesson) -> Iterator[Draft]:
    """Yield the drafts that might mend a reading, the most useful first."""
    witness, label = lesson.witness, lesson.witness.label
    question, decision, _ = workings(witness.found)
    known = question.phrase.expression if question else None
    has_words, is_meant = " " in label.words, bool(witness.wrong - {"head"})
    if known and (has_words or not label.senses) and is_meant:
        yield from new_readings(lesson, known)
    if has_words and is_meant:
        yield from new_expression(lesson)
    phrase = question and (question.phrase.plain or question.phrase)
    if has_words or not (question and phrase and phrase.kind == "simple"):
        return
    if (sense := sense_to_teach(lesson, phrase.lemma)) is None:
        yield from () if label.senses else new_expression(lesson)
        return
    if decision and not decision.by_rule and lesson.offer:
        yield from () if lesson.misplaced else classed_words(lesson, sense, lesson.offer)
        yield from weighted_frames(lesson, sense, lesson.offer)
    words = question.syntax.words[1:]
    head = next((w.id for w in words if witness.offset + w.start == witness.head_start), 0)
    yield from rules(lesson, sense, witness.offer(phrase, head))
