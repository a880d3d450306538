"""Scores a method on labelled quadruples, as the papers do."""

from collections.abc import Sequence

from despre_kg.evaluation.outcomes import percent
from despre_kg.learning.quadruples import LabelledQuadruple, Method


def evaluate_quadruples(gold: Sequence[LabelledQuadruple], method: Method) -> dict[str, float]:
    """Return the percent right of all cases, the percent answered, and that right of those."""
    answers = [(method.weigh(quadruple).site, site) for quadruple, site in gold]
    return {
        "n": len(answers),
        "accuracy": percent([got == wanted for got, wanted in answers], 2),
        "coverage": percent([got is not None for got, _ in answers], 2),
        "precision": percent([got == wanted for got, wanted in answers if got], 2),
    }
