"""The default network: three BiLSTM layers, run with onnxruntime and numpy."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from despre_kg.common.batching import product
from despre_kg.common.resources import DATA
from despre_kg.parsing.codes import Key, WordCodes
from despre_kg.parsing.model import Model, Scores, session_of
from despre_kg.parsing.wordlist import load_word_list, read_arrays

_BATCH_WORDS = 800  # with padding; a larger batch is no faster
_MOST_PADDING = 50  # words; each further batch costs about as much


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
        places, phrases = [], []
        for batch in _batches(lengths):
            found, states, heads = self._run(
                [codes[at] for at in batch], [lengths[at] for at in batch]
            )
            scores.update(zip(batch, found, strict=True))
            if prepositions := [
                (row, at + 1)
                for row, number in enumerate(batch)
                for at in self._prepositions(sentences[number])
            ]:
                places += [(batch[row], id_) for row, id_ in prepositions]
                phrases.append(_phrase_states(prepositions, states, heads))
        # Once for all the batches: between two of them, the weights leave the processor's cache.
        if places:
            logits, rows_of = self._sense_logits(np.concatenate(phrases)), defaultdict(list)
            for row, (number, id_) in enumerate(places):
                rows_of[sentences[number][id_ - 1][0]].append(row)
            for preposition, rows in rows_of.items():
                for row, odds in zip(rows, self._odds(preposition, logits[rows]), strict=True):
                    number, id_ = places[row]
                    scores[number].senses[id_] = odds
        return [scores[at] for at in range(len(sentences))]

    def _run(
        self, codes: list[bytes], lengths: list[int]
    ) -> tuple[list[Scores], np.ndarray, np.ndarray]:
        """Return scores that have no senses yet, and each word's state and likeliest head."""
        root, longest = self._codes.root, max(lengths)
        padded = b"".join([root + words.ljust(longest * len(root), b"\0") for words in codes])
        inputs = {
            "words": np.frombuffer(padded, np.int8).reshape(len(codes), longest + 1, -1),
            "lengths": np.array(lengths, np.int32) + 1,
        }
        logits, heads, as_dependent, as_head, states = self._session.run(None, inputs)
        above = heads.argmax(axis=2)
        best, heads, as_dependent = above[:, 1:], heads[:, 1:], as_dependent[:, 1:]
        kinds = logits[1:, :, len(self.tags) :].argmax(axis=2).T.tolist()
        logits[:, :, len(self.tags) :] = -np.inf  # argmax would copy a part of each row
        tags = logits[1:].argmax(axis=2).T.tolist()
        chosen = as_head[np.arange(len(codes))[:, None], best]
        labels, best_heads = self._labelled(as_dependent + chosen, best).tolist(), best.tolist()
        scores = [
            Scores(
                tags[at][:length],
                kinds[at][:length],
                heads[at, :length, : length + 1],
                best_heads[at][:length],
                labels[at][:length],
                as_dependent[at, :length],
                as_head[at, : length + 1],
                {},
            )
            for at, length in enumerate(lengths)
        ]
        return scores, states, above

    def _sense_logits(self, phrases: np.ndarray) -> np.ndarray:
        (first, first_bias), (second, second_bias) = self._sense_layers
        hidden = np.maximum(product(phrases, first) + first_bias, 0)
        return product(hidden, second) + second_bias


def _phrase_states(
    prepositions: list[tuple[int, int]], states: np.ndarray, heads: np.ndarray
) -> np.ndarray:
    """Join the states of each preposition (a row and an id), its object and the object's head."""
    rows, ids = np.array(prepositions).T
    objects = heads[rows, ids]
    words = np.array([ids, objects, heads[rows, objects]]).T
    return states[rows[:, None], words].reshape(len(rows), -1)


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
