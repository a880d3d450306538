"""The parser's network: residual BiLSTMs, a tagger, biaffine head scores, and senses."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from despre_kg.parsing.features import BUCKETS
from despre_kg.parsing.model import MAX_DISTANCE, NAME_KINDS
from training.inventory import Inventory

LEARNED, CLUES = 48, 96
LEARNED_WORDS = 12_000  # the commonest words also get a vector that training may move
ENTRY, HIDDEN = 142, 94  # export adds two units to the entry and to each LSTM
ARC, LABEL, PHRASE = 96, 64, 128
DROPOUT = 0.1


class Outputs(NamedTuple):
    """Scores by sentence and word. The last two also have a row for the root."""

    tags: Tensor
    name_kinds: Tensor
    arcs: Tensor
    as_dependent: Tensor
    as_head: Tensor
    states: Tensor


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
            learned = learned * (torch.rand(rows.shape) > 0.15)
            rows = rows * (torch.rand(rows.shape) > 0.04)
            learned = learned * (rows > 0)
            clues = clues * (torch.rand(clues.shape) > 0.05)
        bags = self.clues(clues.flatten(0, 1)).unflatten(0, rows.shape)
        return torch.cat([self.vectors[rows], self.learned(learned), bags], -1)

    def of(self, rows: Tensor, clues: Tensor) -> Tensor:
        """Embed a batch that has a row for each sentence, as the network's input."""
        return self(rows.T, clues.transpose(0, 1))


class Network(nn.Module):
    """Reads (words, sentences, features); all the sentences of a batch are of one length."""

    def __init__(self, inputs: int, inventory: Inventory) -> None:
        super().__init__()
        width = 2 * HIDDEN
        self.entry = nn.Linear(inputs, ENTRY)
        self.root = nn.Parameter(torch.randn(1, 1, inputs) * 0.1)
        self.layers = nn.ModuleList(
            nn.LSTM(size, HIDDEN, bidirectional=True) for size in (ENTRY, width, width)
        )
        self.tag = nn.Linear(width, len(inventory.tags))
        self.name_kind = nn.Linear(width, len(NAME_KINDS))
        self.roles = nn.Linear(width, 2 * ARC + 2 * LABEL)
        self.bilinear = nn.Linear(ARC, ARC)
        self.distance = nn.Linear(ARC, 2 * MAX_DISTANCE + 1)
        self.label = nn.Linear(LABEL, len(inventory.labels))
        self.phrase = nn.Linear(3 * width, PHRASE)
        self.sense = nn.Linear(PHRASE, len(inventory.senses))
        for layer in (self.bilinear, self.distance):
            nn.init.zeros_(layer.weight)

    def _drop(self, x: Tensor, words: int = 0) -> Tensor:
        """Dropout with one mask for all the words of a sentence, which lie along one axis."""
        if not self.training:
            return x
        return x * functional.dropout(torch.ones_like(x.narrow(words, 0, 1)), DROPOUT)

    def forward(self, words: Tensor) -> Outputs:
        x = torch.cat([self.root.expand(1, words.shape[1], -1), words])
        x = self.layers[0](functional.hardtanh(self.entry(x)))[0]
        tagged = x + self.layers[1](self._drop(x))[0]
        dropped = self._drop(tagged)
        x = self._drop(tagged + self.layers[2](dropped)[0]).transpose(0, 1)
        widths = [ARC] * 2 + [LABEL] * 2
        dependent, head, as_dependent, as_head = self.roles(x).split(widths, -1)
        dependent, head = (self._drop(functional.leaky_relu(y, 0.1), 1) for y in (dependent, head))
        at = torch.arange(x.shape[1])
        offsets = at[None, :] - at[:, None]
        buckets = offsets.clamp(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        by_distance = self.distance(dependent).gather(2, buckets.expand(x.shape[0], -1, -1))
        arcs = self.bilinear(dependent) @ head.transpose(1, 2) / 4
        arcs = (arcs + by_distance * (at > 0) - 1e4 * (offsets == 0))[:, 1:].log_softmax(-1)
        dropped = dropped[1:].transpose(0, 1)
        tags, kinds = self.tag(dropped), self.name_kind(dropped)
        return Outputs(tags, kinds, arcs, as_dependent[:, 1:], as_head, x)

    def labels(self, outputs: Outputs, heads: Tensor) -> Tensor:
        """Score the labels of the given arcs."""
        chosen = outputs.as_head.gather(1, heads[..., None].expand(-1, -1, LABEL))
        return self.label(functional.relu(outputs.as_dependent + chosen))

    def senses(self, outputs: Outputs, rows: Tensor, ids: Tensor) -> Tensor:
        """Score the senses of some words, by their states, their heads' and those heads' heads'."""
        heads = functional.pad(outputs.arcs.argmax(-1), (1, 0))
        objects = heads[rows, ids]
        states = outputs.states[rows[:, None], torch.stack([ids, objects, heads[rows, objects]], 1)]
        return self.sense(functional.relu(self.phrase(states.flatten(1))))
