"""The parser's network: residual BiLSTMs, a tagger, and biaffine head scores."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from despre_kg.parsing.features import BUCKETS
from despre_kg.parsing.model import NAME_KINDS

LEARNED, CLUES = 48, 96
LEARNED_WORDS = 12_000  # the commonest words also get a vector that training may move
MAX_DISTANCE = 40


class Design(NamedTuple):
    """A network's widths and dropout. `entry` is the width to which word vectors are cut."""

    entry: int | None
    hidden: int
    arc: int
    label: int
    dropout: float


TEACHER = Design(None, 160, 160, 96, 0.25)
STUDENT = Design(142, 94, 96, 64, 0.12)  # export adds two units to the entry and to each LSTM


class Embedding(nn.Module):
    """Word rows and clues to vectors. At run time numpy does this, once for each word."""

    vectors: Tensor

    def __init__(self, vectors: Tensor) -> None:
        super().__init__()
        self.register_buffer("vectors", vectors, persistent=False)
        self.learned = nn.Embedding(LEARNED_WORDS, LEARNED, padding_idx=0)
        self.clues = nn.EmbeddingBag(BUCKETS, CLUES, mode="sum", padding_idx=0)
        nn.init.zeros_(self.learned.weight)
        nn.init.normal_(self.clues.weight[1:], std=0.03)

    def forward(self, rows: Tensor, clues: Tensor) -> Tensor:
        learned = rows * (rows < LEARNED_WORDS)
        if self.training:
            learned = learned * (torch.rand(rows.shape) > 0.25)
            rows = rows * (torch.rand(rows.shape) > 0.06)
            learned = learned * (rows > 0)
            clues = clues * (torch.rand(clues.shape) > 0.1)
        bags = self.clues(clues.flatten(0, 1)).unflatten(0, rows.shape)
        return torch.cat([self.vectors[rows], self.learned(learned), bags], -1)

    def of(self, rows: Tensor, clues: Tensor) -> Tensor:
        """Embed a batch that has a row for each sentence, as the network's input."""
        return self(rows.T, clues.transpose(0, 1))


class Network(nn.Module):
    """Reads (words, sentences, features); all the sentences of a batch are of one length."""

    def __init__(self, design: Design, inputs: int, tags: int, labels: int) -> None:
        super().__init__()
        self.design = design
        entry, hidden, arc, label, _ = design
        width = 2 * hidden
        self.entry = nn.Linear(inputs, entry) if entry else None
        self.root = nn.Parameter(torch.randn(1, 1, inputs) * 0.1)
        self.layers = nn.ModuleList(
            nn.LSTM(size, hidden, bidirectional=True) for size in (entry or inputs, width, width)
        )
        self.tag = nn.Linear(width, tags)
        self.name_kind = nn.Linear(width, len(NAME_KINDS))
        self.roles = nn.Linear(width, 2 * arc + 2 * label)
        self.bilinear = nn.Linear(arc, arc)
        self.distance = nn.Linear(arc, 2 * MAX_DISTANCE + 1)
        self.label = nn.Linear(label, labels)
        for layer in (self.bilinear, self.distance):
            nn.init.zeros_(layer.weight)

    def _drop(self, x: Tensor) -> Tensor:
        """Dropout with one mask for all the words of a sentence."""
        if not self.training:
            return x
        return x * functional.dropout(torch.ones(1, *x.shape[1:]), self.design.dropout)

    def forward(self, words: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor, Tensor]:
        """Return tag, name kind and head scores, and the two halves of the label scorer's input."""
        x = torch.cat([self.root.expand(1, words.shape[1], -1), words])
        x = functional.dropout(x, 0.6 * self.design.dropout, self.training)
        x = self.layers[0](functional.hardtanh(self.entry(x)) if self.entry else x)[0]
        tagged = x + self.layers[1](self._drop(x))[0]
        dropped = self._drop(tagged)
        x = self._drop(tagged + self.layers[2](dropped)[0]).transpose(0, 1)
        widths = [self.design.arc] * 2 + [self.design.label] * 2
        dependent, head, as_dependent, as_head = self.roles(x).split(widths, -1)
        dependent = functional.dropout(functional.leaky_relu(dependent, 0.1), 0.1, self.training)
        head = functional.dropout(functional.leaky_relu(head, 0.1), 0.1, self.training)
        at = torch.arange(x.shape[1])
        offsets = at[None, :] - at[:, None]
        buckets = offsets.clamp(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        by_distance = self.distance(dependent).gather(2, buckets.expand(x.shape[0], -1, -1))
        arcs = self.bilinear(dependent) @ head.transpose(1, 2) / 4
        arcs = (arcs + by_distance * (at > 0) - 1e4 * (offsets == 0))[:, 1:].log_softmax(-1)
        dropped = dropped[1:].transpose(0, 1)
        return self.tag(dropped), self.name_kind(dropped), arcs, as_dependent[:, 1:], as_head

    def labels(self, as_dependent: Tensor, as_head: Tensor, heads: Tensor) -> Tensor:
        """Score the labels of the given arcs."""
        chosen = as_head.gather(1, heads[..., None].expand(-1, -1, self.design.label))
        return self.label(functional.relu(as_dependent + chosen))
