"""Turns sentences into tensors of pieces."""

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from despre_kg.parsing.large.base import TOKENIZER, base_file
from despre_kg.parsing.large.pieces import PAD, Pieces, PieceSplitter
from training.augmentation.clauses import Sentence
from training.fit.models import padded
from training.inventory import IGNORED, Inventory

BATCH_PIECES, MOST_PIECES = 700, 220


class PieceBatch(NamedTuple):
    """`sense_places` numbers the words that have senses; each has a row of the last two tensors."""

    ids: Tensor
    enclitics: Tensor
    firsts: Tensor
    tags: Tensor
    name_kinds: Tensor
    heads: Tensor
    labels: Tensor
    sense_places: Tensor
    senses: Tensor
    possible: Tensor


class Batcher:
    """Holds the numbering of tags, labels and senses."""

    def __init__(self, inventory: Inventory) -> None:
        self._splitter = PieceSplitter(base_file(TOKENIZER))
        self._inventory, self._senses = inventory, inventory.senses

    def batches(self, sentences: Iterable[Sentence], seed: int) -> list[PieceBatch]:
        """Return sentences of like length together, in a random order."""
        shuffler = random.Random(seed)
        split = [
            (self._splitter.split([(n.form, n.enclitic) for n in s]), s) for s in sentences if s
        ]
        split = [pair for pair in split if len(pair[0].ids) <= MOST_PIECES]
        shuffler.shuffle(split)
        split.sort(key=lambda pair: -len(pair[0].ids))
        batches, done = [], 0
        while done < len(split):
            size = round(BATCH_PIECES / len(split[done][0].ids))
            batches.append(self._batch(*zip(*split[done : done + size], strict=True)))
            done += size
        shuffler.shuffle(batches)
        return batches

    def _batch(self, pieces: Sequence[Pieces], sentences: Sequence[Sentence]) -> PieceBatch:
        ids = padded([p.ids for p in pieces], PAD)
        enclitics = torch.zeros(ids.shape)
        for row, p in zip(enclitics, pieces, strict=True):
            row[p.enclitics] = 1
        columns = zip(
            *(zip(*self._inventory.targets(s), strict=True) for s in sentences), strict=True
        )
        tags, name_kinds, heads, labels = (padded(column, IGNORED) for column in columns)
        marked = {
            row * tags.shape[1] + at: node.senses
            for row, sentence in enumerate(sentences)
            for at, node in enumerate(sentence)
            if node.senses
        }
        # Any listed sense is right, the first a little more so.
        senses = [
            [(s in own) * (1.0 if s == own[0] else 0.7) for s in self._senses]
            for own in marked.values()
        ]
        possible = [
            [s.split(".")[0] == own[0].split(".")[0] for s in self._senses]
            for own in marked.values()
        ]
        return PieceBatch(
            ids,
            enclitics,
            padded([p.firsts for p in pieces]),
            tags,
            name_kinds,
            heads,
            labels,
            torch.tensor(list(marked), dtype=torch.long),
            torch.tensor(senses).view(-1, len(self._senses)),
            torch.tensor(possible, dtype=torch.bool).view(-1, len(self._senses)),
        )
