"""Scores senses, relations, heads and replacements against labelled prepositions."""

from collections import defaultdict
from collections.abc import Sequence

from despre_kg.analyzer import Analyzer
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition, found_at, judge
from despre_kg.evaluation.outcomes import Evaluation, confusions, percent

_BINS = 10
_CHECKS = ("sense", "relation", "head", "replacement")


def evaluate_senses(
    gold: Sequence[LabelledPreposition], analyzer: Analyzer, catch_alls: frozenset[str]
) -> Evaluation:
    """Score an analyzer on validated labels. `catch_alls` are the frames with no real slot."""
    texts = dict.fromkeys(item.text for item in gold)
    documents = {document.text: document for document in analyzer.pipe(texts, lines=True)}
    outcomes, answers = [], []
    for item in gold:
        found, offset = found_at(documents[item.text].sentences, item.start)
        outcomes += judge(item, found, offset)
        if item.senses and found and found.sense:
            answers.append((found, found.sense in item.senses))
    checks = {check: [o.right for o in outcomes if o.check == check] for check in _CHECKS}
    scores = {"n": len(gold)} | {check: percent(flags) for check, flags in checks.items() if flags}
    if checks["sense"]:
        scores["from_slot_frames"] = percent([p.frame not in catch_alls for p, _ in answers])
        scores["calibration_error"] = calibration_error(
            [(p.confidence or 0.0, right) for p, right in answers]
        )
    return Evaluation(scores | {"confusions": confusions(outcomes, "sense")}, outcomes)


def calibration_error(answers: Sequence[tuple[float, bool]]) -> float:
    """Return the expected calibration error of (confidence, right) pairs, over ten equal bins."""
    gaps: dict[int, float] = defaultdict(float)
    for confidence, right in answers:
        gaps[min(int(confidence * _BINS), _BINS - 1)] += confidence - right
    return round(sum(map(abs, gaps.values())) / max(len(answers), 1), 3)
