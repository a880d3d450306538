"""Fits dk:headWeight, and the network that chooses among heads."""

from collections.abc import Sequence
from itertools import accumulate

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from training.fit.instances import Example
from training.fit.models import ChoiceRows, ClueLayers, Numbering, padded, to_rows
from training.fit.optimize import descend, minimize

HIDDEN, EPOCHS, CLUE_RATE = 96, 6, 1.0
PAIR_REPEATS = 4  # minimal pairs are few, and they are where only meaning decides
PRIOR_STRENGTH = 2.0


class HeadModel:
    """Scores the candidate heads of a phrase."""

    def __init__(self, numbering: Numbering, vectors: Tensor) -> None:
        self._numbering = numbering
        self.weights = torch.zeros(len(numbering.frames), requires_grad=True)
        self.network = ClueLayers(
            len(numbering.clues), vectors, HIDDEN, len(numbering.prepositions)
        )

    def encode(self, examples: Sequence[Example]) -> tuple[ChoiceRows, Tensor]:
        """Return the rows of all candidates, and each example's row numbers, padded by -1."""
        rows = to_rows(
            [(e.preposition, choice) for e in examples for choice in e.choices],
            self._numbering,
            for_senses=False,
        )
        ends = accumulate(len(example.choices) for example in examples)
        return rows, padded(
            [range(end - len(e.choices), end) for e, end in zip(examples, ends, strict=True)], -1
        )

    def scores(self, rows: ChoiceRows, groups: Tensor, with_network: bool = True) -> Tensor:
        """Return the log odds of each example's candidates."""
        real = groups >= 0
        rows = rows.at(groups[real])
        flat = (self.weights[rows.frames] * (rows.frames > 0)).sum(1)
        if with_network:
            flat = flat + self.network(rows).gather(1, rows.preposition[:, None])[:, 0]
        return torch.full(groups.shape, -100.0).masked_scatter(real, flat)

    def fit(self, examples: Sequence[Example]) -> None:
        """Fit the weights alone, so that they can be read by themselves, and then the network.

        Neither sees the parser's odds. On its own treebank the parser is right too often, and a
        model that is shown its odds learns little but to follow it.
        """
        examples = [e for e in examples if e.head is not None and len(e.choices) > 1]
        rows, groups = self.encode(examples)
        heads = torch.tensor([example.head for example in examples])
        repeats = torch.tensor([PAIR_REPEATS if e.label.is_pair else 1 for e in examples])
        bare = rows._replace(clues=rows.clues[:, :0])
        minimize(
            [self.weights],
            lambda: (
                cross_entropy(self.scores(bare, groups, False), heads, reduction="none")
                @ repeats.float()
                + PRIOR_STRENGTH * self.weights.square().sum()
            ),
        )
        self.weights = self.weights.round(decimals=2)
        groups, heads = groups.repeat_interleave(repeats, 0), heads.repeat_interleave(repeats)
        descend(
            self.network,
            lambda i: cross_entropy(self.scores(rows, groups[i]), heads[i]),
            len(heads),
            EPOCHS,
            CLUE_RATE,
        )
