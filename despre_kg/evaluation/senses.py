"""Scores senses, relations, heads and replacements against labelled prepositions."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from despre_kg.analyzer import Analyzer
from despre_kg.document import Preposition
from despre_kg.errors import InputError
from despre_kg.evaluation.outcomes import Evaluation, Outcome, confusions, percent

_BINS = 10


@dataclass(frozen=True)
class LabelledPreposition:
    """The preposition at `start`. Any of `senses` is right. `given` has the optional keys."""

    place: str
    text: str
    start: int
    senses: list[str]
    given: dict[str, Any]


def read_labelled(lines: Iterable[str], name: str) -> list[LabelledPreposition]:
    """Read JSON lines with `text`, `start`, `senses`, and perhaps `head_start`, `replacement`."""
    items = []
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        place = f"{name}:{number}"
        try:
            item = json.loads(line)
        except json.JSONDecodeError as error:
            raise InputError(f"{place}: broken JSON: {error.msg}") from None
        for key, kind in (("text", str), ("start", int), ("senses", list)):
            if not isinstance(item, dict) or not isinstance(item.get(key), kind):
                raise InputError(
                    f"{place}: each line needs a key {key!r} that is a {kind.__name__}"
                )
        if not 0 <= item["start"] < len(item["text"]) or not item["senses"]:
            raise InputError(
                f"{place}: 'start' must be an offset in 'text', and 'senses' not empty"
            )
        if "head" in item and "head_start" not in item:
            raise InputError(f"{place}: 'head' needs 'head_start', the head's offset in 'text'")
        items.append(
            LabelledPreposition(
                place, item["text"], item["start"], list(map(str, item["senses"])), item
            )
        )
    return items


def evaluate_senses(
    gold: Sequence[LabelledPreposition],
    analyzer: Analyzer,
    relations: Mapping[str, str],
    catch_alls: frozenset[str],
) -> Evaluation:
    """Score an analyzer. `relations` is by sense id; `catch_alls` are frames with no real slot."""
    texts = dict.fromkeys(item.text for item in gold)
    documents = {document.text: document for document in analyzer.pipe(texts, lines=True)}
    outcomes, answers = [], []
    for item in gold:
        for sense in item.senses:
            if sense not in relations:
                raise InputError(f"{item.place}: unknown sense {sense!r}")
        found, offset = next(
            (
                (p, s.start)
                for s in documents[item.text].sentences
                for p in s.prepositions
                if s.start + p.start == item.start
            ),
            (None, 0),
        )
        outcomes += _judge(item, found, offset, relations)
        if found and found.sense:
            answers.append((found, found.sense in item.senses))
    checks = defaultdict(list)
    for outcome in outcomes:
        checks[outcome.check].append(outcome.right)
    return Evaluation(
        {
            "n": len(gold),
            **{check: percent(flags) for check, flags in checks.items()},
            "from_slot_frames": percent([found.frame not in catch_alls for found, _ in answers]),
            "calibration_error": calibration_error(
                [(p.confidence or 0.0, right) for p, right in answers]
            ),
            "confusions": confusions(outcomes, "sense"),
        },
        outcomes,
    )


def _judge(
    item: LabelledPreposition, found: Preposition | None, offset: int, relations: Mapping[str, str]
) -> list[Outcome]:
    sense, relation, head, replacement = (
        getattr(found, name, None) for name in ("sense", "relation", "head", "replacement")
    )
    wanted = [relations[id_] for id_ in item.senses]
    checks = [
        ("sense", item.senses[0], sense, sense in item.senses),
        ("relation", wanted[0], relation, relation in wanted),
    ]
    if "head_start" in item.given:
        start = item.given["head_start"]
        checks.append(
            (
                "head",
                item.given.get("head", f"at {start}"),
                head and head.text,
                (head and offset + head.start) == start,
            )
        )
    if "replacement" in item.given:
        wanted_text = item.given["replacement"]
        checks.append(("replacement", wanted_text, replacement, replacement == wanted_text))
    return [
        Outcome(check, item.text, item.start, expected or "(none)", got or "(none)", right)
        for check, expected, got, right in checks
    ]


def calibration_error(answers: Sequence[tuple[float, bool]]) -> float:
    """Return the expected calibration error of (confidence, right) pairs, over ten equal bins."""
    gaps: dict[int, float] = defaultdict(float)
    for confidence, right in answers:
        gaps[min(int(confidence * _BINS), _BINS - 1)] += confidence - right
    return round(sum(map(abs, gaps.values())) / max(len(answers), 1), 3)
