"""The built-in parser."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count

from despre_kg.common.batching import filled_batches
from despre_kg.common.constructors import quick_constructor
from despre_kg.parse import Parse, Parser, Word
from despre_kg.parsing.codes import Key
from despre_kg.parsing.model import Model
from despre_kg.parsing.quantifiers import raise_quantity_nouns, with_numbers_on_nouns
from despre_kg.parsing.small import SmallModel
from despre_kg.parsing.splitting import Split, WordSplitter
from despre_kg.parsing.tagging import Tagged, Tagger
from despre_kg.parsing.trees import RULED_OUT, best_tree, is_tree

_WINDOW = 16_000  # words that are read ahead, to find sentences of like length
_new_word = quick_constructor(Word)

# A user's abbreviations, and inflected forms with their lemmas.
Spellings = tuple[Mapping[str, str], Mapping[str, str]]


class BuiltinParser(Parser):
    """A graph-based parser, on the default network or on the large one."""

    def __init__(self, model: Model | None = None, spellings: Spellings = ({}, {})) -> None:
        self.model, self._spellings = model or SmallModel(), spellings
        self.splitter = WordSplitter(self.model.forms)
        self.splitter.teach(*spellings)
        self._tagger = Tagger(self.model.tags, self.model.words)

    def taught(self, spellings: Spellings) -> "BuiltinParser":
        """Return a parser on the same network that knows these spellings, and no others."""
        return self if spellings == self._spellings else BuiltinParser(self.model, spellings)

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        sentences = (
            (number, sentence)
            for number, text in enumerate(texts)
            for sentence in self.splitter.sentences(text, lines)
        )
        for window in filled_batches(sentences, lambda pair: len(pair[1].words), _WINDOW):
            numbers, splits = zip(*window, strict=True)
            yield from zip(numbers, self._parsed(splits), strict=True)

    def _parsed(self, sentences: Sequence[Split]) -> list[Parse]:
        scored = zip(sentences, self.model.score([s.words for s in sentences]), strict=True)
        return [
            self._sentence(s, self._tagger.tagged(s.words, scores, s.known)) for s, scores in scored
        ]

    def _sentence(self, sentence: Split, tagged: Tagged) -> Parse:
        forms, scores, tags, name_kinds = tagged
        lemmas, upos, feats = zip(*tags, strict=True)
        heads = scores.best_heads if is_tree(scores.best_heads) else best_tree(scores.heads)
        if stray := _prepositions_with_dependents(upos, heads):
            scores.heads[:, stray] = scores.heads[[id_ - 1 for id_ in stray], 0] = RULED_OUT
            heads = best_tree(scores.heads)
        if "NUM" in upos:
            heads = with_numbers_on_nouns(upos, heads)
        labels, places = self.model.labels(scores, heads), (sentence.starts, sentence.ends)
        for at in _stray_adjectives(upos, heads, labels):
            heads[at], labels[at] = at, "amod"
        raise_quantity_nouns(upos, heads, labels, scores.heads)
        words = list(map(_new_word, count(1), forms, lemmas, upos, feats, heads, labels, *places))
        return Parse(
            sentence.text,
            sentence.start,
            words,
            scores.heads,
            name_kinds,
            typed=sentence.typed,
            sense_odds=scores.senses,
            is_large=self.model.is_large,
        )

    def tag(self, sentences: Sequence[Sequence[Key]]) -> list[Tagged]:
        """Run the network on sentences that are already split into words."""
        return [
            self._tagger.tagged(words, scores, {})
            for words, scores in zip(sentences, self.model.score(sentences), strict=True)
        ]


def _prepositions_with_dependents(upos: tuple[str, ...], heads: list[int]) -> list[int]:
    """Only a preposition that opens an idiom is a head, and then the next word hangs from it."""
    return [
        id_
        for id_ in set(heads)
        if 0 < id_ < len(heads) - 1 and upos[id_ - 1] == "ADP" and heads[id_] != id_
    ]


def _stray_adjectives(upos: tuple[str, ...], heads: list[int], labels: list[str]) -> list[int]:
    """A bare adjective after a noun is no oblique, but the noun's: *en voz baja*."""
    return [
        at
        for at, tag in enumerate(upos)
        if tag == "ADJ"
        and labels[at] == "obl"
        and at
        and upos[at - 1] == "NOUN"
        and at + 1 not in heads
    ]
