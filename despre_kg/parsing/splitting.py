"""Turns a sentence's tokens into words, as the treebank has them: *del* is two."""

import re
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from despre_kg.common.spelling import normalize
from despre_kg.parsing.clitics import CONTRACTIONS, split_token
from despre_kg.parsing.codes import Key
from despre_kg.parsing.tokens import Span
from despre_kg.parsing.wordforms import WordForms

_BROKEN = re.compile(r"([-\u00ad])[ \t]?[\r\n]\s*")
_CACHED = 16_000


class Split(NamedTuple):
    """A sentence that begins at `start`: its words, and the offsets in it of each word's token."""

    text: str
    start: int
    words: list[Key]
    starts: list[int]
    ends: list[int]


class WordSplitter:
    """Splits tokens, and remembers the recent ones."""

    def __init__(self, forms: WordForms) -> None:
        self._forms = forms
        self._when_opening = lru_cache(_CACHED)(self.words_of)

    def split(self, text: str, spans: list[Span]) -> Split:
        """Return the words of the sentence whose tokens are at some places in a text."""
        offset = spans[0][0]
        tokens = [text[start:end] for start, end in spans]
        parts = list(map(self._when_opening, tokens))
        starts, ends = [span[0] - offset for span in spans], [span[1] - offset for span in spans]
        for at in reversed([at for at, words in enumerate(parts) if len(words) > 1]):
            if at and not tokens[at].islower() and not opens(parts[at - 1][-1][0]):
                parts[at] = self.words_of(tokens[at], opens_sentence=False)
            starts[at:at] = [starts[at]] * (len(parts[at]) - 1)
            ends[at:at] = [ends[at]] * (len(parts[at]) - 1)
        words = list(chain.from_iterable(parts))
        return Split(text[offset : spans[-1][1]], offset, words, starts, ends)

    def words_of(self, token: str, opens_sentence: bool = True) -> list[Key]:
        """Return a token's words, each with whether it is an enclitic pronoun."""
        token = self._spelled(token)
        words = split_token(token, self._forms, opens_sentence)
        if len(words) == 1:
            return [(token, False)]
        return [
            (word, at > 0 and token.lower() not in CONTRACTIONS) for at, word in enumerate(words)
        ]

    def _spelled(self, token: str) -> str:
        """Return a token in its normal form, and whole if a line end had broken it."""
        if token.isalpha():
            return normalize(token)
        kept = normalize(_BROKEN.sub(r"\1", token))
        joined, forms = normalize(_BROKEN.sub("", token)), self._forms
        if joined != kept and (forms.readings(joined.lower()) or split_token(joined, forms)[1:]):
            return joined  # pa-lillos, but franco-alemán
        return " ".join(kept.split()) or token


def opens(word: str) -> bool:
    """Whether the next word may have a capital without being a name."""
    return not word[0].isalnum() and word != ","
