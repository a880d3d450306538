"""Decodes the sentence's tree under the chosen heads."""

import math

import numpy as np

from despre_kg.disambiguation.choosing.decision import Decision
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.parsing.trees import best_tree

_NOT_A_CANDIDATE = -1e4
_IMPOSSIBLE = 1e-9


def decode(syntax: Syntax, decisions: list[Decision]) -> list[int]:
    """Return each word's head. Only phrases move, and only to a candidate, so one tree results."""
    heads = [word.head for word in syntax.parse.words]
    decisions = [decision for decision in decisions if len(decision.head_odds) > 1]
    if all(d.best_head == heads[d.question.phrase.anchor - 1] for d in decisions):
        return heads
    scores = np.full((len(heads), len(heads) + 1), _NOT_A_CANDIDATE)
    # Another parser's sentence may have several roots, which the decoder must see as one.
    root = heads.index(0) + 1
    tied = [head or (0 if id_ == root else root) for id_, head in enumerate(heads, 1)]
    scores[np.arange(len(heads)), tied] = 0
    closed: set[int] = set()  # words that an arc chosen further left passes over
    for decision in decisions:
        phrase, candidates = decision.question.phrase, decision.question.candidates
        row = scores[phrase.anchor - 1]
        for candidate, odds in zip(candidates, decision.head_odds, strict=True):
            crosses = candidate.head in closed and not decision.by_rule
            row[candidate.head] = math.log(max(odds * (0.01 if crosses else 1), _IMPOSSIBLE))
        if (best := int(row.argmax())) != heads[phrase.anchor - 1]:
            closed.update(range(best + 1, phrase.first))
    return [new if old else 0 for old, new in zip(heads, best_tree(scores), strict=True)]
