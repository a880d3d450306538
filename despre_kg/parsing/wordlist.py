"""Word vectors and word forms, which the parser and the sense statistics share."""

from functools import cache
from pathlib import Path

import numpy as np

from despre_kg.common.resources import DATA
from despre_kg.errors import InputError
from despre_kg.parsing.features import VectorIndex, vector_key
from despre_kg.parsing.wordforms import WordForms, unpack

FORMAT_VERSION = 1


def read_arrays(path: Path) -> dict[str, np.ndarray]:
    """Read one of the package's .npz files."""
    with np.load(path) as stored:
        arrays = dict(stored)
    if arrays["version"] != FORMAT_VERSION:
        raise InputError(f"{path}: unknown format version {arrays['version']}")
    return arrays


class WordList:
    """The contents of wordlist.npz."""

    def __init__(self, folder: Path) -> None:
        arrays = read_arrays(folder / "wordlist.npz")
        self.forms = WordForms(arrays)
        self.vocabulary = VectorIndex(unpack(arrays["words"]))
        self._vectors, self._scale = arrays["vectors"], arrays["vectors_scale"]

    def row(self, word: str) -> int:
        """Return the row of a word's vector; 0 if it has none."""
        return self.vocabulary.row(vector_key(word))

    def vectors(self, rows: int | slice | np.ndarray) -> np.ndarray:
        """Return the vectors in some rows. Row 0 is all zeros."""
        return self._vectors[rows] * self._scale[rows]


@cache
def load_word_list() -> WordList:
    """Return the shipped word list."""
    return WordList(DATA)
