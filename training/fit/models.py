"""The two models, in PyTorch. Each is the frames' weights plus a small network."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from despre_kg.graph.frames import Frame
from training.fit.instances import Choice

MIN_COUNT = 5  # of the sentences that must have a clue
CLUE_DROPOUT = 0.3


class Numbering:
    """Numbers clues, frames, senses and prepositions. Clue 0 and frame 0 are padding."""

    def __init__(self, frames: Sequence[Frame], clue_sets: Iterable[set[str]]) -> None:
        counts = Counter(clue for clues in clue_sets for clue in clues)
        self.clues = _numbered(
            ["", *sorted(c for c, count in counts.items() if count >= MIN_COUNT)]
        )
        self.frames = _numbered(["", *(frame.iri for frame in frames)])
        self.senses = _numbered(sorted({frame.sense.id for frame in frames}))
        self.prepositions = _numbered(sorted({frame.sense.preposition for frame in frames}))
        self.sense_of_frame = torch.tensor([0, *(self.senses[frame.sense.id] for frame in frames)])
        self.senses_of = torch.zeros(len(self.prepositions), len(self.senses), dtype=torch.bool)
        for sense in (frame.sense for frame in frames):
            self.senses_of[self.prepositions[sense.preposition], self.senses[sense.id]] = True


def _numbered(names: list[str]) -> dict[str, int]:
    return {name: at for at, name in enumerate(names)}


class ChoiceRows(NamedTuple):
    """Candidates as tensors, one row each."""

    clues: Tensor
    words: Tensor
    frames: Tensor
    preposition: Tensor

    def at(self, index: Tensor) -> "ChoiceRows":
        return ChoiceRows(*(tensor[index] for tensor in self))


def to_rows(
    choices: Sequence[tuple[str, Choice]], numbering: Numbering, for_senses: bool
) -> ChoiceRows:
    """Encode candidates, each given with its preposition."""
    clues = [
        [
            numbering.clues[clue]
            for clue in c.clues + (c.sense_clues if for_senses else [])
            if clue in numbering.clues
        ]
        for _, c in choices
    ]
    return ChoiceRows(
        padded(clues),
        torch.tensor([c.words for _, c in choices]),
        padded([[numbering.frames[iri] for iri in c.frames] for _, c in choices]),
        torch.tensor([numbering.prepositions[lemma] for lemma, _ in choices]),
    )


def padded(lists: Sequence[Sequence[int]], padding: int = 0) -> Tensor:
    """Return lists of numbers as the rows of one tensor."""
    table = np.full((len(lists), max(map(len, lists))), padding, dtype=np.int64)
    for row, values in zip(table, lists, strict=True):
        row[: len(values)] = values
    return torch.from_numpy(table)


class ClueLayers(nn.Module):
    """One hidden layer, over the clues and the vectors of the agent and the passive."""

    def __init__(self, clues: int, vectors: Tensor, hidden: int, outputs: int) -> None:
        super().__init__()
        self._vectors = vectors
        self.clues = nn.Parameter(torch.zeros(clues, hidden))
        self.words = nn.Linear(2 * vectors.shape[1], hidden, bias=False)
        self.output = nn.Linear(hidden, outputs)

    def forward(self, rows: ChoiceRows) -> Tensor:
        clues, words = rows.clues, self._vectors[rows.words].flatten(1)
        kept = clues > 0
        if self.training:
            kept &= torch.rand(clues.shape) > CLUE_DROPOUT
        offsets = functional.pad(kept.sum(1).cumsum(0), (1, 0))[:-1]
        hidden = functional.embedding_bag(clues[kept], self.clues, offsets, mode="sum", sparse=True)
        if self.training:
            hidden = hidden / (1 - CLUE_DROPOUT)
        hidden = hidden + self.words(functional.dropout(words, 0.2, self.training))
        return self.output(functional.dropout(functional.relu(hidden), 0.4, self.training))
