"""Fits dk:weight, and the network that chooses among the senses whose frames match."""

from collections.abc import Sequence

import torch
from torch import Tensor

from training.fit.examples import Example
from training.fit.models import Network, Numbering, Rows, to_rows
from training.fit.optimize import descend, minimize

HIDDEN, EPOCHS, CLUE_RATE = 160, 10, 0.6
PRIOR_WEIGHT, PRIOR_STRENGTH = 0.7, 0.6  # with no data, a frame is still evidence for its sense
NO_FRAME = -2.0  # lets the network learn from labels that no frame covers
ROLE_WEIGHT = 0.3


class SenseModel:
    """Scores the senses of a candidate."""

    def __init__(self, numbering: Numbering, vectors: Tensor) -> None:
        self._numbering = numbering
        self.weights = torch.zeros(len(numbering.frames), requires_grad=True)
        self.network = Network(len(numbering.clues), vectors, HIDDEN, len(numbering.senses))

    def frame_scores(self, rows: Rows, no_frame: float) -> Tensor:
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

    def scores(self, rows: Rows, no_frame: float = -100.0) -> Tensor:
        """Return the log odds of each sense."""
        return self.frame_scores(rows, no_frame) + self.network(rows)

    def fit(self, examples: Sequence[Example]) -> None:
        """Fit the weights alone, so that they can be read by themselves, and then the network."""
        labelled = [example for example in examples if example.label.senses]
        with_roles = [e for e in examples if e.label.role and not e.label.senses]
        rows = to_rows(
            [(e.preposition, e.sense_choice) for e in labelled + with_roles],
            self._numbering,
            for_senses=True,
        )
        direct = self._targets(labelled)
        targets = torch.cat([direct, self._role_targets(labelled, direct, with_roles)])
        targets = (targets + 1e-9).log()
        importance = torch.tensor([1.0] * len(labelled) + [ROLE_WEIGHT] * len(with_roles))

        def loss(scores: Tensor, index: Tensor) -> Tensor:
            return -(scores.log_softmax(1) + targets[index]).logsumexp(1) @ importance[index]

        first = torch.arange(len(labelled))
        seen = rows.at(first)
        minimize(
            [self.weights],
            lambda: (
                loss(self.frame_scores(seen, NO_FRAME), first)
                + PRIOR_STRENGTH * (self.weights - PRIOR_WEIGHT).square().sum()
            ),
        )
        self.weights = self.weights.round(decimals=2)
        fixed = self.frame_scores(rows, NO_FRAME)
        descend(
            self.network,
            lambda i: loss(fixed[i] + self.network(rows.at(i)), i) / len(i),
            len(targets),
            EPOCHS,
            CLUE_RATE,
        )

    def _targets(self, examples: Sequence[Example]) -> Tensor:
        """Any listed sense is right, the first a little more so."""
        targets = torch.zeros(len(examples), len(self._numbering.senses))
        for row, example in zip(targets, examples, strict=True):
            for rank, sense in enumerate(example.label.senses):
                row[self._numbering.senses[sense]] = 0.7 if rank else 1.0
        return targets

    def _role_targets(
        self, labelled: Sequence[Example], targets: Tensor, with_roles: Sequence[Example]
    ) -> Tensor:
        """Return P(role | sense) for each role, as counted where a phrase has both labels."""
        roles = {
            role: at
            for at, role in enumerate(sorted({e.label.role for e in [*labelled, *with_roles]}))
        }
        counts = torch.zeros(len(roles), targets.shape[1])
        both = [at for at, example in enumerate(labelled) if example.label.object is not None]
        counts.index_add_(
            0, torch.tensor([roles[labelled[at].label.role] for at in both]), targets[both]
        )
        smoothed = counts + counts.sum(1, keepdim=True) / counts.sum()
        return (smoothed / smoothed.sum(0))[[roles[example.label.role] for example in with_roles]]
