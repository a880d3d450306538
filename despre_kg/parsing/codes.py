"""The network's input for a word: a row of bytes, worked out once and remembered."""

from collections.abc import Mapping, Sequence

import numpy as np

from despre_kg.common.batching import RowCache, product, summed_rows
from despre_kg.parsing.features import word_features
from despre_kg.parsing.wordlist import WordList

CODE_LIMIT = 127
_ENDS = (-128, 127)  # close every code, so that int8 products see one range whatever the batch
_CACHED = 16_000  # caches are kept small, so that memory stays flat on a corpus
Key = tuple[str, bool]  # a word, and whether it is an enclitic pronoun


class WordCodes:
    """Embeds words, and passes them through the network's entry layer."""

    def __init__(self, arrays: Mapping[str, np.ndarray], words: WordList) -> None:
        self._words = words
        self._learned, self._learned_scale = arrays["learned"], arrays["learned_scale"]
        self._clues = arrays["clues"] * arrays["clues_scale"]
        self._weights, self._bias = arrays["entry_weights"].astype(float), arrays["entry_bias"]
        self.root = self._entered(arrays["root"][None]).tobytes()
        self._cache = RowCache[Key](lambda keys: self._entered(self._embedded(keys)), _CACHED)

    def of(self, sentences: Sequence[Sequence[Key]]) -> list[bytes]:
        """Return the codes of each sentence's words, joined."""
        return self._cache.joined(sentences)

    def _embedded(self, keys: list[Key]) -> np.ndarray:
        vocabulary, forms = self._words.vocabulary, self._words.forms
        features = [word_features(*key, vocabulary, forms) for key in keys]
        rows = np.array([word.row for word in features])
        learned = np.where(rows < len(self._learned), rows, 0)
        return np.hstack(
            [
                self._words.vectors(rows),
                self._learned[learned] * self._learned_scale[learned],
                summed_rows(self._clues, [word.clues for word in features]),
            ]
        )

    def _entered(self, vectors: np.ndarray) -> np.ndarray:
        codes = np.empty((len(vectors), len(self._bias) + len(_ENDS)), np.int8)
        values = product(vectors, self._weights) + self._bias
        codes[:, : -len(_ENDS)] = values.clip(-CODE_LIMIT, CODE_LIMIT).round()
        codes[:, -len(_ENDS) :] = _ENDS
        return codes
