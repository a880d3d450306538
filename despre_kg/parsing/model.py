"""What the two trained networks have in common: their scores, and how arcs get labels."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from despre_kg.common.batching import NamedRow
from despre_kg.common.onnx_runtime import onnxruntime
from despre_kg.common.spelling import unaccent
from despre_kg.parse import SenseOdds
from despre_kg.parsing.codes import Key
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import WordList

NAME_KINDS = ("person", "place", "organization", "other")
MAX_DISTANCE = 40  # words; farther heads share one distance score


class Scores(NamedTuple):
    """A network's output for one sentence. `best_labels` go with `best_heads`."""

    tags: list[int]
    name_kinds: list[int]
    heads: np.ndarray
    best_heads: list[int]
    best_labels: list[str]
    as_dependent: np.ndarray
    as_head: np.ndarray
    senses: SenseOdds


class Model(ABC):
    """Scores the tags, heads, labels and senses of words."""

    is_large = False

    def __init__(self, arrays: Mapping[str, np.ndarray], words: WordList) -> None:
        self.words, self.forms = words, words.forms
        self.tags = [tuple(tag.split(" ")) for tag in unpack(arrays["tags"])]
        self._labels = np.array(unpack(arrays["labels"]), object)  # the first is "root"
        self._label_weights = arrays["label_weights"][:, 1:].astype(np.float32)
        self._label_bias = arrays["label_bias"][1:]
        self._sense_columns = sense_columns(unpack(arrays["senses"]))

    @abstractmethod
    def score(self, sentences: Sequence[Sequence[Key]]) -> list[Scores]:
        """Score some sentences. Each gets the scores that it would get alone."""

    def labels(self, scores: Scores, heads: list[int]) -> list[str]:
        """Label the arcs of a tree."""
        if heads == scores.best_heads:
            return scores.best_labels
        return self._labelled(scores.as_dependent + scores.as_head[heads], np.array(heads)).tolist()

    def _labelled(self, arcs: np.ndarray, heads: np.ndarray) -> np.ndarray:
        hidden = np.maximum(arcs, 0, out=arcs).reshape(heads.size, -1)
        best = (hidden @ self._label_weights + self._label_bias).argmax(axis=1) + 1
        return self._labels[best.reshape(heads.shape) * (heads > 0)]

    def _prepositions(self, words: Sequence[Key]) -> list[int]:
        """Return the places of the words that are spelt as prepositions."""
        known = self._sense_columns
        return [at for at, (word, _) in enumerate(words) if word in known]

    def _odds(self, preposition: str, logits: np.ndarray) -> list[NamedRow]:
        """Return, by row, a preposition's senses with their log odds against the likeliest."""
        columns, senses = self._sense_columns[preposition]
        own = logits[:, columns].astype(float)
        return [NamedRow(senses, row) for row in own - own.max(axis=1, keepdims=True)]


def sense_columns(senses: list[str]) -> dict[str, tuple[slice, dict[str, int]]]:
    """Map each spelling of a preposition to its part of some sorted sense ids, and their places."""
    columns = {}
    for lemma in {sense.partition(".")[0] for sense in senses}:
        own = [sense for sense in senses if sense.startswith(lemma + ".")]
        first, places = senses.index(own[0]), {sense: at for at, sense in enumerate(own)}
        for word in (lemma, unaccent(lemma)):
            for spelling in (word, word.title(), word.upper()):
                columns[spelling] = slice(first, first + len(own)), places
    return columns


def session_of(path: Path) -> onnxruntime.InferenceSession:
    """Load a graph to run on one core; more cores are for more processes."""
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # it would keep a plan for each shape of input
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])
