"""The trained parser network, run with onnxruntime and numpy."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from despre_kg.common.batching import product
from despre_kg.common.onnx_runtime import onnxruntime
from despre_kg.parsing.codes import Key, WordCodes
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import load_word_list, read_arrays

NAME_KINDS = ("person", "place", "organization", "other")
_BATCH_WORDS = 400  # with padding; the states of a larger batch do not fit the processor's cache
_MOST_PADDING = 14


class Scores(NamedTuple):
    """The network's output for one sentence. `best_labels` go with `best_heads`."""

    tags: list[int]
    name_kinds: list[int]
    heads: np.ndarray
    best_heads: list[int]
    best_labels: list[str]
    as_dependent: np.ndarray
    as_head: np.ndarray


class Model:
    """Reads parser.onnx, parser.npz and wordlist.npz from a folder."""

    def __init__(self, folder: Path) -> None:
        arrays, words = read_arrays(folder / "parser.npz"), load_word_list(folder)
        self.words, self.forms = words, words.forms
        self.tags = [tuple(tag.split(" ")) for tag in unpack(arrays["tags"])]
        self._codes = WordCodes(arrays, words)
        self._labels = np.array(unpack(arrays["labels"]), object)  # the first is "root"
        self._label_weights = arrays["label_weights"][:, 1:].astype(float)
        self._label_bias = arrays["label_bias"][1:]
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_mem_pattern = False  # it would keep a plan for each shape of batch
        self._session = onnxruntime.InferenceSession(
            str(folder / "parser.onnx"), options, providers=["CPUExecutionProvider"]
        )

    def score(self, sentences: Sequence[Sequence[Key]]) -> list[Scores]:
        """Score some sentences. Each gets the scores that it would get alone."""
        codes, lengths = self._codes.of(sentences), [len(words) for words in sentences]
        scores: dict[int, Scores] = {}
        for batch in _batches(lengths):
            found = self._run([codes[at] for at in batch], [lengths[at] for at in batch])
            scores.update(zip(batch, found, strict=True))
        return [scores[at] for at in range(len(sentences))]

    def _run(self, codes: list[bytes], lengths: list[int]) -> list[Scores]:
        root, longest = self._codes.root, max(lengths)
        padded = b"".join([root + words.ljust(longest * len(root), b"\0") for words in codes])
        inputs = {
            "words": np.frombuffer(padded, np.int8).reshape(len(codes), longest + 1, -1),
            "lengths": np.array(lengths, np.int32) + 1,
        }
        logits, heads, as_dependent, as_head = self._session.run(None, inputs)
        heads, as_dependent, tag_count = heads[:, 1:], as_dependent[:, 1:], len(self.tags)
        tags = logits[1:, :, :tag_count].argmax(axis=2).T.tolist()
        kinds = logits[1:, :, tag_count:].argmax(axis=2).T.tolist()
        best = heads.argmax(axis=2)
        chosen = as_head[np.arange(len(codes))[:, None], best]
        labels, best_heads = self._labelled(as_dependent + chosen, best).tolist(), best.tolist()
        return [
            Scores(
                tags[at][:length],
                kinds[at][:length],
                heads[at, :length, : length + 1],
                best_heads[at][:length],
                labels[at][:length],
                as_dependent[at, :length],
                as_head[at, : length + 1],
            )
            for at, length in enumerate(lengths)
        ]

    def labels(self, scores: Scores, heads: list[int]) -> list[str]:
        """Label the arcs of a tree."""
        if heads == scores.best_heads:
            return scores.best_labels
        return self._labelled(scores.as_dependent + scores.as_head[heads], np.array(heads)).tolist()

    def _labelled(self, arcs: np.ndarray, heads: np.ndarray) -> np.ndarray:
        hidden = np.maximum(arcs, 0, out=arcs).reshape(heads.size, -1)
        best = (product(hidden, self._label_weights) + self._label_bias).argmax(axis=1) + 1
        return self._labels[best.reshape(heads.shape) * (heads > 0)]


def _batches(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Yield the places of sentences of about one length, so that little time goes on padding."""
    batch: list[int] = []
    longest = padding = 0
    for at in sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True):
        padding += longest - lengths[at]
        if not batch or padding > _MOST_PADDING or longest * (len(batch) + 1) > _BATCH_WORDS:
            if batch:
                yield batch
            batch, longest, padding = [], lengths[at], 0
        batch.append(at)
    if batch:
        yield batch
