"""The default network: three BiLSTM layers, run with onnxruntime and numpy."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from despre_kg.common.batching import product
from despre_kg.common.resources import DATA
from despre_kg.parse import SenseOdds
from despre_kg.parsing.codes import Key, WordCodes
from despre_kg.parsing.model import Model, Scores, session_of
from despre_kg.parsing.wordlist import load_word_list, read_arrays

_BATCH_WORDS = 400  # with padding; the states of a larger batch do not fit the processor's cache
_MOST_PADDING = 14


class SmallModel(Model):
    """Reads parser.onnx and parser.npz from a folder."""

    def __init__(self, folder: Path = DATA) -> None:
        arrays = read_arrays(folder / "parser.npz")
        super().__init__(arrays, load_word_list())
        self._codes = WordCodes(arrays, self.words)
        self._sense_layers = [
            (arrays[f"{name}_weights"].astype(float), arrays[f"{name}_bias"])
            for name in ("phrase", "sense")
        ]
        self._session = session_of(folder / "parser.onnx")

    def score(self, sentences: Sequence[Sequence[Key]]) -> list[Scores]:
        codes, lengths = self._codes.of(sentences), [len(words) for words in sentences]
        scores: dict[int, Scores] = {}
        for batch in _batches(lengths):
            found = self._run([codes[at] for at in batch], [sentences[at] for at in batch])
            scores.update(zip(batch, found, strict=True))
        return [scores[at] for at in range(len(sentences))]

    def _run(self, codes: list[bytes], sentences: list[Sequence[Key]]) -> list[Scores]:
        lengths = [len(words) for words in sentences]
        root, longest = self._codes.root, max(lengths)
        padded = b"".join([root + words.ljust(longest * len(root), b"\0") for words in codes])
        inputs = {
            "words": np.frombuffer(padded, np.int8).reshape(len(codes), longest + 1, -1),
            "lengths": np.array(lengths, np.int32) + 1,
        }
        logits, heads, as_dependent, as_head, states = self._session.run(None, inputs)
        best = heads.argmax(axis=2)
        senses = self._senses(sentences, states, best)
        best, heads, as_dependent = best[:, 1:], heads[:, 1:], as_dependent[:, 1:]
        tags = logits[1:, :, : len(self.tags)].argmax(axis=2).T.tolist()
        kinds = logits[1:, :, len(self.tags) :].argmax(axis=2).T.tolist()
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
                senses[at],
            )
            for at, length in enumerate(lengths)
        ]

    def _senses(
        self, sentences: list[Sequence[Key]], states: np.ndarray, heads: np.ndarray
    ) -> list[SenseOdds]:
        """Score senses from the states of each preposition, its object and the object's head."""
        senses: list[SenseOdds] = [{} for _ in sentences]
        places = [
            (n, at + 1) for n, words in enumerate(sentences) for at in self._prepositions(words)
        ]
        if places:
            rows, ids = np.array(places).T
            objects = heads[rows, ids]
            phrases = states[rows[:, None], np.array([ids, objects, heads[rows, objects]]).T]
            (first, first_bias), (second, second_bias) = self._sense_layers
            hidden = np.maximum(product(phrases.reshape(len(places), -1), first) + first_bias, 0)
            for (n, id_), logits in zip(places, product(hidden, second) + second_bias, strict=True):
                senses[n][id_] = self._odds(sentences[n][id_ - 1][0], logits)
        return senses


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
