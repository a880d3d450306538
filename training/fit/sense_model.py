"""Fits dk:weight, and the network that chooses among the senses whose frames match."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import one_hot

from training.fit.instances import Example
from training.fit.labels import TEACHER
from training.fit.models import ChoiceRows, ClueLayers, Numbering, to_rows
from training.fit.optimize import descend, minimize

HIDDEN, EPOCHS, CLUE_RATE = 160, 6, 0.6
PRIOR_WEIGHT, PRIOR_STRENGTH = 0.7, 0.6  # with no data, a frame is still evidence for its sense
NO_FRAME = -2.0  # lets the network learn from labels that no frame covers
TAUGHT = 0.5  # what a label of the teacher's counts for, beside one of our own


class SenseModel:
    """Scores the senses of a candidate."""

    def __init__(self, numbering: Numbering, vectors: Tensor) -> None:
        self._numbering = numbering
        self.weights = torch.zeros(len(numbering.frames))
        self.network = ClueLayers(len(numbering.clues), vectors, HIDDEN, len(numbering.senses))

    def frame_scores(self, rows: ChoiceRows, no_frame: float) -> Tensor:
        """Sum the matching frames' weights by sense."""
        real, senses = rows.frames > 0, self._numbering.sense_of_frame[rows.frames]
        empty = torch.zeros(len(senses), len(self._numbering.senses))
        matched = empty.scatter_add(1, senses, real.float()) > 0
        possible = self._numbering.senses_of[rows.preposition]
        return (
            empty.scatter_add(1, senses, self.weights[rows.frames] * real)
            + no_frame * ~matched
            - 100.0 * ~possible
        )

    def scores(self, rows: ChoiceRows, no_frame: float) -> Tensor:
        """Return the log odds of each sense."""
        return self.frame_scores(rows, no_frame) + self.network(rows)

    def fit(self, examples: Sequence[Example]) -> None:
        """Fit the weights alone, so that they can be read by themselves, and then the network."""
        rows = to_rows(
            [(e.preposition, e.sense_choice) for e in examples], self._numbering, for_senses=True
        )
        targets = (self._targets(examples) + 1e-9).log()
        importance = torch.tensor([TAUGHT if e.label.source == TEACHER else 1.0 for e in examples])

        def loss(scores: Tensor, index: Tensor) -> Tensor:
            return -(scores.log_softmax(1) + targets[index]).logsumexp(1) @ importance[index]

        # Each preposition's senses are few, so this is far less than all rows by all senses.
        for preposition, own in enumerate(self._numbering.senses_of):
            index = (rows.preposition == preposition).nonzero()[:, 0]
            self._fit_weights(rows.frames[index], targets[index][:, own], importance[index], own)
        self.weights = self.weights.round(decimals=2)
        descend(
            self.network,
            lambda i: loss(self.scores(rows.at(i), NO_FRAME), i) / importance[i].sum(),
            len(targets),
            EPOCHS,
            CLUE_RATE,
        )

    def _fit_weights(
        self, frames: Tensor, targets: Tensor, importance: Tensor, own: Tensor
    ) -> None:
        """Fit the frames of one preposition, whose senses `own` marks."""
        numbers = own[self._numbering.sense_of_frame].nonzero()[:, 0]
        numbers = numbers[numbers > 0]
        matched = torch.zeros(len(frames), len(self.weights)).scatter_(1, frames, 1.0)[:, numbers]
        sense = one_hot(self._numbering.sense_of_frame[numbers], len(own))[:, own].float()
        unmatched = NO_FRAME * (matched @ sense == 0)
        weights = torch.zeros(len(numbers), requires_grad=True)

        def loss() -> Tensor:
            scores = (matched @ (weights[:, None] * sense) + unmatched).log_softmax(1)
            prior = PRIOR_STRENGTH * (weights - PRIOR_WEIGHT).square().sum()
            return prior - (scores + targets).logsumexp(1) @ importance

        minimize([weights], loss)
        self.weights[numbers] = weights

    def _targets(self, examples: Sequence[Example]) -> Tensor:
        """Any listed sense is right, the first a little more so."""
        targets = np.zeros((len(examples), len(self._numbering.senses)), np.float32)
        for row, example in zip(targets, examples, strict=True):
            for rank, sense in enumerate(example.label.senses):
                row[self._numbering.senses[sense]] = 0.7 if rank else 1.0
        return torch.from_numpy(targets)
