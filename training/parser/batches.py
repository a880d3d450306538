"""Turns trees into tensors, in batches of sentences of one length."""

import random
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from despre_kg.parsing.features import VectorIndex, word_features
from despre_kg.parsing.wordforms import WordForms
from training.parser.augment import Sentence
from training.parser.resources import Resources, label_of

BATCH_WORDS = 900
MAX_CLUES = 18
IGNORED = -100
_NAME_KINDS = {"np0000p": 0, "np0000l": 1, "np0000o": 2, "np0000a": 3}  # as in model.NAME_KINDS


class Batch(NamedTuple):
    """Each tensor has a row for each sentence and a column for each word."""

    rows: Tensor
    clues: Tensor
    tags: Tensor
    name_kinds: Tensor
    heads: Tensor
    labels: Tensor


class Encoder:
    """Holds the numbering of words, tags and labels."""

    def __init__(self, resources: Resources) -> None:
        self._vocabulary, self._forms = (
            VectorIndex(resources.words),
            WordForms(resources.form_arrays),
        )
        self._tags = {tag: at for at, tag in enumerate(resources.tags)}
        self._labels = {label: at for at, label in enumerate(resources.labels)}
        self._word = cache(self._features)

    def _features(self, form: str, enclitic: bool) -> list[int]:
        row, clues = word_features(form, enclitic, self._vocabulary, self._forms)
        return [row, *(clues + [0] * MAX_CLUES)[:MAX_CLUES]]

    def _encode(self, sentence: Sentence) -> list[list[int]]:
        ids = {node: at for at, node in enumerate([None, *sentence])}
        return [
            [
                *self._word(n.form, n.enclitic),
                self._tags.get(f"{n.upos} {n.feats}", IGNORED),
                _NAME_KINDS.get(n.xpos, IGNORED) if n.upos == "PROPN" else IGNORED,
                ids[n.head] if n.trusted else IGNORED,
                self._labels[label_of(n)] if n.trusted else IGNORED,
            ]
            for n in sentence
        ]

    def batches(self, sentences: Iterable[Sentence], seed: int) -> list[Batch]:
        """Return the sentences as batches, in a random order."""
        shuffler, by_length, batches = random.Random(seed), defaultdict(list), []
        for sentence in sentences:
            by_length[len(sentence)].append(sentence)
        for length, group in by_length.items():
            shuffler.shuffle(group)
            count = max(1, round(len(group) * length / BATCH_WORDS))
            for part in range(count):
                table = torch.from_numpy(np.array([self._encode(s) for s in group[part::count]]))
                batches.append(Batch(table[..., 0], table[..., 1:-4], *table[..., -4:].unbind(-1)))
        shuffler.shuffle(batches)
        return batches
