"""The trained parser network, run with onnxruntime and numpy."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnxruntime

from despre_kg.parsing.features import word_features
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import load_word_list, read_arrays

NAME_KINDS = ("person", "place", "organization", "other")
CACHED_WORDS = 12_000  # caches are kept small, so that memory stays flat on a corpus


class Scores(NamedTuple):
    """The network's output for one sentence."""

    tags: np.ndarray
    name_kinds: np.ndarray
    heads: np.ndarray
    as_dependent: np.ndarray
    as_head: np.ndarray


class Model:
    """Reads parser.onnx, parser.npz and words.npz from a folder."""

    def __init__(self, folder: Path) -> None:
        arrays = read_arrays(folder / "parser.npz")
        self._words = load_word_list(folder)
        self.forms = self._words.forms
        self.tags = [tuple(tag.split(" ")) for tag in unpack(arrays["tags"])]
        self._labels = unpack(arrays["labels"])
        self._arrays = arrays
        self._clues = arrays["clues"] * arrays["clues_scale"]
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        self._session = onnxruntime.InferenceSession(
            str(folder / "parser.onnx"), options, providers=["CPUExecutionProvider"]
        )
        self._embed = lru_cache(CACHED_WORDS)(self._embedding)

    def _embedding(self, word: str, enclitic: bool) -> np.ndarray:
        row, clues = word_features(word, enclitic, self._words.vocabulary, self.forms)
        arrays = self._arrays
        learned = row if row < len(arrays["learned"]) else 0
        return np.concatenate(
            [
                self._words.vectors(row),
                arrays["learned"][learned] * arrays["learned_scale"][learned],
                self._clues[clues].sum(axis=0),
            ]
        )

    def score(self, words: list[str], enclitic: list[bool]) -> Scores:
        """Score one sentence.

        Sentences are never batched: int8 inference scales its inputs by their range, so a
        sentence's scores would depend on its neighbours in the batch.
        """
        inputs = np.array(list(map(self._embed, words, enclitic)))
        return Scores(*self._session.run(None, {"words": inputs}))

    def labels(self, scores: Scores, heads: list[int]) -> list[str]:
        """Label the arcs of a tree."""
        hidden = np.maximum(scores.as_dependent + scores.as_head[heads], 0)
        logits = hidden @ self._arrays["label_weights"] + self._arrays["label_bias"]
        best = (logits[:, 1:].argmax(axis=1) + 1).tolist()  # label 0 is "root"
        return [self._labels[label if head else 0] for label, head in zip(best, heads, strict=True)]
