"""The built-in parser."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

from despre_kg.parsing.clitics import CONTRACTIONS, split_token
from despre_kg.parsing.lemmas import lemmatize
from despre_kg.parsing.model import CACHED_WORDS, NAME_KINDS, Model, Scores
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.tokens import Span
from despre_kg.parsing.trees import best_tree
from despre_kg.resources import DATA
from despre_kg.spelling import normalize
from despre_kg.words import Parse, Word

_BROKEN = re.compile(r"([-\u00ad])[ \t]?[\r\n]\s*")
_BATCH_TOKENS = 1500
_RULED_OUT = -50.0
Tag = tuple[str, str, str]  # lemma, UPOS, features


class _Words(NamedTuple):
    text: str
    start: int
    forms: list[str]
    enclitics: list[bool]
    places: list[Span]


class BuiltinParser:
    """A compact graph-based parser trained on AnCora."""

    def __init__(self, folder: Path = DATA) -> None:
        self.model = Model(folder)
        self.split = lru_cache(CACHED_WORDS)(self._words_of)
        self._lemma = lru_cache(CACHED_WORDS)(partial(lemmatize, forms=self.model.forms))

    def parse(self, text: str, lines: bool = False) -> Iterator[Parse]:
        """Yield the sentences of a text. With `lines`, each non-empty line is one sentence."""
        batch, size = [], 0
        for spans in split_sentences(text, lines):
            batch.append(self._words_in(text, spans))
            if (size := size + len(spans)) >= _BATCH_TOKENS:
                yield from self._parsed(batch)
                batch, size = [], 0
        yield from self._parsed(batch)

    def _parsed(self, batch: list[_Words]) -> list[Parse]:
        """Take many sentences through each stage, whose data then stays in the CPU's cache."""
        scores = [self.model.score(words.forms, words.enclitics) for words in batch]
        return list(map(self._sentence, batch, scores))

    def _words_of(self, token: str, opens_sentence: bool) -> list[tuple[str, bool]]:
        """Return a token's words, each with whether it is an enclitic pronoun."""
        token = self._spelled(token)
        words = split_token(token, self.model.forms, opens_sentence)
        return [
            (word, at > 0 and token.lower() not in CONTRACTIONS) for at, word in enumerate(words)
        ]

    def _spelled(self, token: str) -> str:
        """Return a token in its normal form, and whole if a line end had broken it."""
        if token.isalpha():
            return normalize(token)
        kept = normalize(_BROKEN.sub(r"\1", token))
        joined, forms = normalize(_BROKEN.sub("", token)), self.model.forms
        if joined != kept and (forms.readings(joined.lower()) or split_token(joined, forms)[1:]):
            return joined  # pa-lillos, but franco-alemán
        return " ".join(kept.split()) or token

    def _words_in(self, text: str, spans: list[Span]) -> _Words:
        offset = spans[0][0]
        forms, enclitics, places = [], [], []
        opening = True
        for start, end in spans:
            for form, enclitic in self.split(text[start:end], opening):
                forms.append(form)
                enclitics.append(enclitic)
                places.append((start - offset, end - offset))
            opening = not forms[-1][0].isalnum() and forms[-1] != ","
        return _Words(text[offset : spans[-1][1]], offset, forms, enclitics, places)

    def _sentence(self, sentence: _Words, scores: Scores) -> Parse:
        tags, name_kinds = self._tags(sentence.forms, scores)
        lemmas, upos, feats = zip(*tags, strict=True)
        heads = best_tree(scores.heads)
        if stray := _prepositions_with_dependents(upos, heads):
            scores.heads[:, stray] = scores.heads[[id_ - 1 for id_ in stray], 0] = _RULED_OUT
            heads = best_tree(scores.heads)
        labels = self.model.labels(scores, heads)
        starts, ends = zip(*sentence.places, strict=True)
        words = list(
            map(Word, count(1), sentence.forms, lemmas, upos, feats, heads, labels, starts, ends)
        )
        return Parse(sentence.text, sentence.start, words, scores.heads, name_kinds)

    def tag(
        self, forms: list[str], enclitics: list[bool]
    ) -> tuple[Scores, list[Tag], dict[int, str]]:
        """Return a sentence's scores, each word's lemma, tag and features, and its name kinds."""
        scores = self.model.score(forms, enclitics)
        return scores, *self._tags(forms, scores)

    def _tags(self, forms: list[str], scores: Scores) -> tuple[list[Tag], dict[int, str]]:
        tags, name_kinds = [], {}
        for at, tag in enumerate(scores.tags.tolist()):
            upos, feats = self.model.tags[tag]
            before_goal = upos in ("VERB", "AUX") and forms[at + 1 : at + 2] in (["a"], ["hacia"])
            tags.append((self._lemma(forms[at], upos, feats, before_goal), upos, feats))
            if upos == "PROPN" and (kind := NAME_KINDS[scores.name_kinds[at]]) != "other":
                name_kinds[at + 1] = kind
        return tags, name_kinds


def _prepositions_with_dependents(upos: tuple[str, ...], heads: list[int]) -> list[int]:
    """Only a preposition that opens an idiom is a head, and then the next word hangs from it."""
    return [
        id_
        for id_ in set(heads)
        if 0 < id_ < len(heads) - 1 and upos[id_ - 1] == "ADP" and heads[id_] != id_
    ]
