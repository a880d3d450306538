"""The built-in parser."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

from despre_kg.common.batching import filled_batches
from despre_kg.common.resources import DATA
from despre_kg.parse import Parse, Parser, Word
from despre_kg.parsing.codes import Key
from despre_kg.parsing.lemmas import lemmatize, noun_by_spelling
from despre_kg.parsing.model import NAME_KINDS, Model, Scores
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.splitting import Split, WordSplitter
from despre_kg.parsing.trees import best_tree, is_tree

_WINDOW = 8_000  # words that are read ahead, to find sentences of like length
_CACHED = 16_000
_RULED_OUT = -50.0
_GOALS = frozenset({"a", "hacia"})
Tag = tuple[str, str, str]  # lemma, UPOS, features


class Tagged(NamedTuple):
    """A sentence's words and scores, their tags, and the kind of each name by its word's id."""

    forms: list[str]
    scores: Scores
    tags: list[Tag]
    name_kinds: dict[int, str]


class BuiltinParser(Parser):
    """A compact graph-based parser trained on AnCora."""

    def __init__(self, folder: Path = DATA) -> None:
        self.model = Model(folder)
        self.splitter = WordSplitter(self.model.forms)
        self._tag = lru_cache(_CACHED)(self._tag_of)

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        sentences = (
            (number, self.splitter.split(text, spans))
            for number, text in enumerate(texts)
            for spans in split_sentences(text, lines)
        )
        for window in filled_batches(sentences, lambda pair: len(pair[1].words), _WINDOW):
            numbers, splits = zip(*window, strict=True)
            yield from zip(numbers, self._parsed(splits), strict=True)

    def _parsed(self, sentences: Sequence[Split]) -> list[Parse]:
        return list(map(self._sentence, sentences, self.tag([s.words for s in sentences])))

    def _sentence(self, sentence: Split, tagged: Tagged) -> Parse:
        forms, scores, tags, name_kinds = tagged
        lemmas, upos, feats = zip(*tags, strict=True)
        heads = scores.best_heads if is_tree(scores.best_heads) else best_tree(scores.heads)
        if stray := _prepositions_with_dependents(upos, heads):
            scores.heads[:, stray] = scores.heads[[id_ - 1 for id_ in stray], 0] = _RULED_OUT
            heads = best_tree(scores.heads)
        labels, places = self.model.labels(scores, heads), (sentence.starts, sentence.ends)
        words = list(map(Word, count(1), forms, lemmas, upos, feats, heads, labels, *places))
        return Parse(sentence.text, sentence.start, words, scores.heads, name_kinds)

    def tag(self, sentences: Sequence[Sequence[Key]]) -> list[Tagged]:
        """Run the network on sentences that are already split into words."""
        return list(map(self._tagged, sentences, self.model.score(sentences)))

    def _tagged(self, words: Sequence[Key], scores: Scores) -> Tagged:
        forms = [form for form, _ in words]
        tags, name_kinds = list(map(self._tag, forms, scores.tags)), {}
        for id_, (_, upos, _) in enumerate(tags, 1):
            if upos == "PROPN":
                if forms[id_ - 1].islower() and self._is_rare_noun(forms, tags, id_ - 1):
                    tags[id_ - 1] = noun_by_spelling(forms[id_ - 1], self.model.forms)
                elif (kind := NAME_KINDS[scores.name_kinds[id_ - 1]]) != "other":
                    name_kinds[id_] = kind
            elif (upos == "VERB" or upos == "AUX") and id_ < len(forms) and forms[id_] in _GOALS:
                tags[id_ - 1] = self._tag(forms[id_ - 1], scores.tags[id_ - 1], True)
        return Tagged(forms, scores, tags, name_kinds)

    def _is_rare_noun(self, forms: list[str], tags: list[Tag], at: int) -> bool:
        """Whether a name in lower case is rather a noun that the network has never seen.

        It learnt from sentences with no capitals too, so it takes *achiote* for a name. One that
        has a vector, such as *madrid*, or that is part of a longer name, stays one.
        """
        return (
            forms[at].isalpha()
            and not self.model.words.row(forms[at])
            and not all(form == form.lower() for form in forms)
            and sum(upos == "PROPN" for _, upos, _ in tags[max(at - 1, 0) : at + 2]) == 1
        )

    def _tag_of(self, form: str, tag: int, before_goal: bool = False) -> Tag:
        upos, feats = self.model.tags[tag]
        return lemmatize(form, upos, feats, before_goal, self.model.forms), upos, feats


def _prepositions_with_dependents(upos: tuple[str, ...], heads: list[int]) -> list[int]:
    """Only a preposition that opens an idiom is a head, and then the next word hangs from it."""
    return [
        id_
        for id_ in set(heads)
        if 0 < id_ < len(heads) - 1 and upos[id_ - 1] == "ADP" and heads[id_] != id_
    ]
