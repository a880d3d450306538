"""Turns a text into the sentences and words that a network reads.

The words are in standard spelling and split as in the treebank: *pal* is *para* and *el*.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from despre_kg.common.spelling import normalize
from despre_kg.parse import Typed
from despre_kg.parsing.asides import asides_of, is_picture, may_be_aside
from despre_kg.parsing.clitics import words_and_verb
from despre_kg.parsing.codes import Key
from despre_kg.parsing.inline_markup import Markup, without_markup
from despre_kg.parsing.lookalikes import PADDING, Rule, Ruling, Tag, opens
from despre_kg.parsing.respelling import standard_spelling
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.settled_tags import RULES
from despre_kg.parsing.tokens import Span
from despre_kg.parsing.wordforms import WordForms, verb_feats

_BROKEN = re.compile(r"([-\u00ad])[ \t]?[\r\n]\s*")
_CACHED = 16_000
Known = tuple[str, Tag]  # a word, where the network may have been shown another, and its tag


class Split(NamedTuple):
    """A sentence that begins at `start`: its words, and the offsets in it of each word's token.

    `known` holds the tags that rules have settled, by their place in `words`.
    """

    text: str
    start: int
    words: list[Key]
    starts: list[int]
    ends: list[int]
    known: dict[int, Known]
    typed: Typed | None


@dataclass(slots=True)
class _Token:
    """How a token is read. A `plain` one is a single word, unless its rule says more."""

    standard: str
    lower: str
    words: list[Key]
    typed: str
    known: Known | None
    rule: Rule | None
    plain: bool
    may_be_aside: bool


class WordSplitter:
    """Splits texts, and remembers how it read the recent tokens."""

    def __init__(self, forms: WordForms) -> None:
        self._shipped_forms = forms
        self.teach()

    def teach(self, abbreviations: Iterable[str] = (), forms: Mapping[str, str] = {}) -> None:
        """Take a user's abbreviations, and inflected forms with their lemmas, for any earlier."""
        self.abbreviations = frozenset(word.lower().removesuffix(".") for word in abbreviations)
        self._forms = self._shipped_forms.extended(forms)
        self._read = lru_cache(_CACHED)(self._token)

    def sentences(self, text: str, lines: bool = False, warn: bool = True) -> Iterator[Split]:
        """Yield the sentences of a text. With `lines`, each line is one."""
        for spans in split_sentences(text, lines, warn, self.abbreviations):
            yield self.split(text, spans)

    def split(self, text: str, spans: list[Span]) -> Split:
        """Return the words of the sentence whose tokens are at some places in a text."""
        offset, whole = spans[0][0], text[spans[0][0] : spans[-1][1]]
        typed = [text[start:end] for start, end in spans]
        tokens, asides = list(map(self._read, typed)), {}
        if [token for token in tokens if token.may_be_aside] or Markup in map(type, spans):
            asides = asides_of(typed, spans)
            spans = [span for at, span in enumerate(spans) if at not in asides]
            tokens = [token for at, token in enumerate(tokens) if at not in asides]
        standard = [token.standard for token in tokens] + PADDING
        lower = [token.lower for token in tokens] + PADDING
        starts, ends = [start - offset for start, _ in spans], [end - offset for _, end in spans]
        words: list[Key] = []
        known, spellings = {}, {}
        for at, token in enumerate(tokens):
            if token.rule and (ruling := token.rule(standard, lower, at)):
                token = _by_ruling(token, ruling)
            elif token.plain:
                words += token.words
                continue
            elif len(token.words) > 1 and standard[at] != lower[at] and not opens(lower[at - 1]):
                token = self._token(token.typed, opens_sentence=False)
            place, more = len(words), len(token.words) - 1
            if token.known:
                known[place] = token.known
            if more:
                starts[place:place] = [starts[place]] * more
                ends[place:place] = [ends[place]] * more
            elif token.typed != token.standard:
                spellings[place + 1] = token.typed
            words += token.words
        as_typed = Typed(spellings, list(asides.values())) if spellings or asides else None
        return Split(whole, offset, words, starts, ends, known, as_typed)

    def words_of(self, token: str, opens_sentence: bool = True) -> list[Key]:
        """Return a token's words, each with whether it is an enclitic pronoun."""
        return self._token(token, opens_sentence).words

    def _token(self, token: str, opens_sentence: bool = True) -> _Token:
        typed = self._spelled(token)
        readable = typed if typed.isalpha() else normalize(without_markup(typed)).strip() or typed
        standard = standard_spelling(readable)
        parts, verb = words_and_verb(standard, self._forms, opens_sentence)
        known: Known | None = None
        if verb:
            known = parts[0], (verb.lemma, "VERB", verb_feats(verb.cell))
        elif is_picture(standard):
            known = standard, (standard, "SYM", "_")
        words = [(word, at > 0 and verb is not None) for at, word in enumerate(parts)]
        lower = standard.lower()
        rule = RULES.get(lower)
        plain = len(words) == 1 and typed == standard and not known
        return _Token(standard, lower, words, typed, known, rule, plain, may_be_aside(token))

    def _spelled(self, token: str) -> str:
        """Return a token in its normal form, and whole if a line end had broken it."""
        if token.isalpha():
            return normalize(token)
        kept = normalize(_BROKEN.sub(r"\1", token))
        joined, forms = normalize(_BROKEN.sub("", token)), self._forms
        if joined != kept and (forms.readings(joined.lower()) or words_and_verb(joined, forms)[1]):
            return joined  # pa-lillos, but franco-alemán
        return " ".join(kept.split()) or token


def _by_ruling(token: _Token, ruling: Ruling) -> _Token:
    words = (ruling.stand_in or ruling.words).split()
    return replace(
        token,
        standard=ruling.words,
        words=[(word, False) for word in words],
        known=ruling.tag and (ruling.words, ruling.tag),
    )
