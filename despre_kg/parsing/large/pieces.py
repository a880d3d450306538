"""Words as the encoder's pieces. Training and parsing share this code."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from tokenizers import Tokenizer

from despre_kg.parsing.codes import Key
from despre_kg.parsing.features import plain_punctuation

OPEN, PAD, CLOSE, _UNKNOWN, _SPACE = 0, 1, 2, 3, 6
MOST_PER_WORD = 6
_CACHED = 16_000


class Pieces(NamedTuple):
    """A sentence's pieces, and the place of the one that stands for the root and each word."""

    ids: list[int]
    firsts: list[int]
    enclitics: list[int]


class PieceSplitter:
    """Splits each word alone, so that a word always starts a piece."""

    def __init__(self, tokenizer: Path) -> None:
        self._tokenizer = Tokenizer.from_file(str(tokenizer))
        self.of_word = lru_cache(_CACHED)(self._of_word)

    def _of_word(self, word: str) -> list[int]:
        word = plain_punctuation(word[:60]).encode(errors="replace").decode()
        ids = self._tokenizer.encode(word, add_special_tokens=False).ids
        ids = [id_ for id_ in ids if id_ != _SPACE and id_ > CLOSE] or [_UNKNOWN]
        return ids if len(ids) <= MOST_PER_WORD else ids[: MOST_PER_WORD - 1] + ids[-1:]

    def split(self, words: Sequence[Key]) -> Pieces:
        """Return the pieces of a sentence."""
        ids, firsts, enclitics = [OPEN], [0], []
        for word, is_enclitic in words:
            firsts.append(len(ids))
            if is_enclitic:
                enclitics.append(len(ids))
            ids += self.of_word(word)
        return Pieces([*ids, CLOSE], firsts, enclitics)
