"""What the page shows of an edit's impact, and the frame that it drafts for a correction."""

from typing import Any

from despre_kg.common.resources import ONTOLOGY
from despre_kg.evaluation.label_files import read_labels
from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import short
from despre_kg.web.reloading import Workbench
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.impact.shipped import ShippedSentences
from despre_kg.workbench.impact.summary import VERDICTS, Change, Impact
from despre_kg.workbench.teaching.draft_turtle import PREFIX_LINES, drafts_turtle, empty_extension
from despre_kg.workbench.teaching.drafts import amended
from despre_kg.workbench.teaching.teacher import teach

_SHOWN = 50  # changes of one frame

Json = dict[str, Any]


class Classroom:
    """Works on the ontology that is loaded now. It writes nothing, and changes no analysis."""

    def __init__(self, workbench: Workbench) -> None:
        self._workbench, self._bench = workbench, Bench(workbench.state.analyzer)
        self._sentences = ShippedSentences(self._bench)
        self._shipped: Knowledge | None = None

    def impact(self) -> Json | None:
        """Return what the user's files change in the shipped sentences; None if there are none."""
        knowledge = self._workbench.state.knowledge
        if [source.path for source in knowledge.sources] == [ONTOLOGY]:
            return None
        self._shipped = self._shipped or Knowledge()
        return _impact(self._sentences.impact(self._shipped, knowledge))

    def draft(self, corrections: str) -> Json:
        """Return the drafts for some labels, as Turtle to paste and as a file, and their impact."""
        knowledge = self._workbench.state.knowledge
        labels = validated(read_labels(corrections, "the correction"), knowledge.ontology)
        try:
            teaching = teach(self._bench, knowledge, labels)
        finally:
            self._bench.forget(label.text for label in labels)
        answer: Json = {"refusals": list(teaching.refusals.values()), "turtle": None}
        if not teaching.drafts:
            return answer
        turtle = drafts_turtle(teaching.drafts, knowledge)
        return answer | {
            "turtle": turtle,
            "to_paste": f"{''.join(PREFIX_LINES)}\n{turtle}",
            "file": f"{empty_extension(turtle)}\n{turtle}",
            "impact": _impact(
                self._sentences.impact(knowledge, amended(knowledge, teaching.drafts))
            ),
        }


def _impact(impact: Impact) -> Json:
    return {
        "sentences": impact.sentences,
        "counts": {v: sum(change.verdict == v for change in impact.changes) for v in VERDICTS},
        "idle": list(map(short, impact.idle)),
        "pairs": {short(frame): groups for frame, groups in impact.pairs_by_frame().items()},
        "groups": [
            {
                "frame": short(group[0].frame),
                "by_words": group[0].by_words,
                "changes": list(map(_change, group[:_SHOWN])),
                "more": len(group[_SHOWN:]),
            }
            for group in impact.by_frame()
        ],
    }


def _change(change: Change) -> Json:
    text, start, end = change.text, change.start, change.end
    return change.to_dict() | {"parts": [text[:start], text[start:end], text[end:]]}
