"""Tells what teaching added, what it could not, and what else has changed."""

from collections.abc import Mapping

from despre_kg.evaluation.labelled_prepositions import LabelledPreposition, word_at
from despre_kg.graph.frames import Expression, Frame
from despre_kg.workbench.impact.listing import change_lines, excerpt, pair_lines, tally
from despre_kg.workbench.impact.summary import Impact
from despre_kg.workbench.teaching.drafts import Draft
from despre_kg.workbench.teaching.teacher import Teaching


def recap_lines(
    teaching: Teaching, wrong: Mapping[LabelledPreposition, str], impact: Impact | None
) -> list[str]:
    """Return a report. `wrong` has the labels that are still wrong, each with the reason."""
    lines = [f"{', '.join(draft.places)}: added {described(draft)}" for draft in teaching.drafts]
    for label, reason in wrong.items():
        end = label.start + len(label.words or word_at(label.text, label.start))
        lines += [
            f"{label.place}: not taught: {reason}",
            f"  {excerpt(label.text, label.start, end)}",
        ]
    mended = sum(label not in wrong for label in teaching.misses)
    lines.append(
        f"Mended {mended} of {len({*teaching.misses, *wrong})} wrong readings."
        if teaching.misses or wrong
        else "Every label is read rightly already: there is nothing to teach."
    )
    if impact:
        lines.append(f"In the shipped sentences: {tally(impact.changes) or 'no change'}.")
        lines += [x for c in impact.changes if c.verdict == "broken" for x in change_lines(c)]
        lines += pair_lines(impact)
    return lines


def described(draft: Draft) -> str:
    """Return a draft's title, with how strongly it speaks."""
    item = draft.item
    if isinstance(item, Expression):
        return f"{draft.title}, an expression"
    if not isinstance(item, Frame):
        return draft.title
    if item.weight is None:
        return f"{draft.title}, a rule"
    head = f", head weight {item.head_weight:.1f}" if item.head_weight else ""
    return f"{draft.title}, weight {item.weight:.1f}{head}"
