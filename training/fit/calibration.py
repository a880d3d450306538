"""Fits the curve that turns a sense's probability into `confidence`."""

from collections.abc import Sequence

import torch
from sklearn.linear_model import LogisticRegression

from despre_kg.disambiguation.choosing.clue_network import log_odds
from training.fit.examples import Example
from training.fit.heads import HeadModel
from training.fit.models import Numbering, to_rows
from training.fit.senses import SenseModel


@torch.no_grad()
def calibrate(
    examples: Sequence[Example], numbering: Numbering, senses: SenseModel, heads: HeadModel
) -> tuple[float, float]:
    """Return the slope and intercept, on log odds, for examples that `senses` has not seen."""
    rows, groups = heads.encode(examples)
    head_odds = heads.scores(rows, groups, with_parser=True).softmax(1)
    rows = to_rows([(e.preposition, c) for e in examples for c in e.choices], numbering, True)
    sense_odds = senses.scores(rows).softmax(1)[groups]
    each = torch.arange(len(examples))
    chosen = sense_odds[each, head_odds.argmax(1)].argmax(1)
    odds = (head_odds[..., None] * sense_odds).sum(1)[each, chosen]
    names = list(numbering.senses)
    right = [names[at] in e.label.senses for at, e in zip(chosen.tolist(), examples, strict=True)]
    curve = LogisticRegression().fit([[log_odds(odd)] for odd in odds.tolist()], right)
    return float(curve.coef_[0, 0]), float(curve.intercept_[0])
