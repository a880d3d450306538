"""Turns trees into tensors, in batches of sentences of one length."""

import random
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from despre_kg.parsing.features import word_features
from despre_kg.parsing.model import sense_columns
from despre_kg.parsing.wordlist import load_word_list
from training.augmentation.clauses import Sentence
from training.inventory import Inventory

BATCH_WORDS = 1000
MAX_CLUES = 18


class Batch(NamedTuple):
    """The first eight have a row for each sentence and a column for each word.

    The others have a row for each preposition: its sentence and id, the probability of each sense,
    and which senses are its own.
    """

    rows: Tensor
    clues: Tensor
    tags: Tensor
    name_kinds: Tensor
    heads: Tensor
    labels: Tensor
    rivals: Tensor
    rival_odds: Tensor
    sense_places: Tensor
    senses: Tensor
    possible: Tensor


class Encoder:
    """Holds the numbering of words, tags, labels and senses."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory, self._words = inventory, load_word_list()
        self._columns = sense_columns(inventory.senses)
        self._word = cache(self._features)

    def _features(self, form: str, enclitic: bool) -> bytes:
        row, clues = word_features(form, enclitic, self._words.vocabulary, self._words.forms)
        return np.array([row, *(clues + [0] * MAX_CLUES)[:MAX_CLUES]], np.int64).tobytes()

    def batch(self, sentences: list[Sentence]) -> Batch:
        """Encode sentences of one length."""
        shape = len(sentences), len(sentences[0])
        codes = bytearray().join(self._word(n.form, n.enclitic) for s in sentences for n in s)
        words = torch.frombuffer(codes, dtype=torch.int64).view(*shape, -1)
        targets = torch.from_numpy(np.array(list(map(self._inventory.targets, sentences))))
        rivals, odds = np.zeros(shape, np.int64), np.zeros(shape, np.float32)
        places = []
        for row, sentence in enumerate(sentences):
            for at, node in enumerate(sentence):
                if node.rival and (node.rival[0] is None or node.rival[0] in sentence):
                    rivals[row, at] = [None, *sentence].index(node.rival[0])
                    odds[row, at] = node.rival[1]
                if node.sense_odds and node.form in self._columns:
                    places.append((row, at + 1, node.form, node.sense_odds))
        senses = np.zeros((len(places), len(self._inventory.senses)), np.float32)
        possible = senses > 0
        for at, (_, _, form, sense_odds) in enumerate(places):
            columns, own = self._columns[form]
            senses[at, columns] = [sense_odds.get(sense, 0) for sense in own]
            possible[at, columns] = True
        ids = np.array([place[:2] for place in places], np.int64).reshape(-1, 2)
        others = map(torch.from_numpy, (rivals, odds, ids, senses, possible))
        return Batch(words[..., 0], words[..., 1:], *targets.unbind(-1), *others)


def grouped(sentences: Iterable[Sentence], seed: int) -> list[list[Sentence]]:
    """Return the sentences in groups of one length, in a random order."""
    shuffler, by_length, groups = random.Random(seed), defaultdict(list), []
    for sentence in filter(None, sentences):
        by_length[len(sentence)].append(sentence)
    for length, group in by_length.items():
        shuffler.shuffle(group)
        count = max(1, round(len(group) * length / BATCH_WORDS))
        groups += [group[part::count] for part in range(count)]
    shuffler.shuffle(groups)
    return groups
