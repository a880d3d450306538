"""What the network is told about a word. Training and parsing share this code."""

import re
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from despre_kg.common.spelling import unaccent
from despre_kg.parsing.wordforms import WordForms

BUCKETS = 12_000
_DIGIT = re.compile(r"\d")
_RUNS = re.compile(r"(.)\1{2,}")
# The treebank has only plain quotes and hyphens.
_PUNCTUATION = str.maketrans(
    {
        **dict.fromkeys("«»“”„", '"'),
        **dict.fromkeys("‘’", "'"),
        **dict.fromkeys("–—―", "-"),
        "…": "...",
        "[": "(",
        "]": ")",
    }
)


class WordFeatures(NamedTuple):
    """A row of the word vectors (0: unknown), and hashed clues from spelling and morphology."""

    row: int
    clues: list[int]


def plain_punctuation(word: str) -> str:
    """Return a word with its quotes, dashes and brackets as the treebank would have them."""
    return word if word.isalpha() else word.translate(_PUNCTUATION)


def vector_key(word: str) -> str:
    """Return the spelling under which a word's vector is filed."""
    lower = word.lower()
    return lower if lower.isalpha() else _DIGIT.sub("0", plain_punctuation(lower))


class VectorIndex:
    """The words that have a vector, found with or without accents."""

    def __init__(self, words: list[str]) -> None:
        self.words = words
        self._rows = dict(zip(words, range(len(words)), strict=True))
        plain = unaccent("\n".join(words)).split("\n")
        self._plain_rows = dict(zip(reversed(plain), range(len(words) - 1, -1, -1), strict=True))

    def row(self, key: str) -> int:
        """Return the row for a `vector_key`, or 0."""
        return self._rows.get(key) or self._plain_rows.get(unaccent(key), 0)


def word_features(
    word: str, enclitic: bool, vocabulary: VectorIndex, forms: WordForms
) -> WordFeatures:
    """Describe a word, whatever its context."""
    key = vector_key(word)
    readings = forms.readings(key)
    clues = {
        "shape:" + _shape(word),
        "p3:" + key[:3],
        "s1:" + key[-1:],
        "s2:" + key[-2:],
        "s3:" + key[-3:],
        "s4:" + key[-4:],
    }
    if enclitic:
        clues.add("enclitic")
    unaccented = key == unaccent(key)
    for reading in readings:
        if reading.form == key:
            clues.add("is:" + reading.cell)
            if reading.cell == "NOUN":
                clues.update("class:" + name for name in reading.top_classes.split(","))
        elif unaccented:
            clues.add("may:" + reading.cell)
    row = vocabulary.row(key)
    if not row and readings:
        row = vocabulary.row(readings[0].lemma)
        clues.add("lemma-vector")
    return WordFeatures(row, sorted(map(_bucket, clues)))


@lru_cache(BUCKETS)
def _bucket(clue: str) -> int:
    return crc32(clue.encode("utf-8", "replace")) % (BUCKETS - 1) + 1


def _shape(word: str) -> str:
    if word.isalpha():
        return "x" if word.islower() else "Xx" if word.istitle() else "XX"
    kinds = (
        "0" if c.isdigit() else "X" if c.isupper() else "x" if c.isalpha() else c
        for c in plain_punctuation(word[:12])
    )
    return _RUNS.sub(r"\1\1", "".join(kinds))
