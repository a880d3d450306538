"""Splits the tokens that another parser left whole (al, conmigo, dárselo), and joins them again."""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from despre_kg.adapters.merged_tokens import top_of
from despre_kg.common.spelling import normalize
from despre_kg.parse import Tree, Word
from despre_kg.parsing.lookalikes import opens
from despre_kg.parsing.spanish.small_words import CONTRACTIONS


class Part(NamedTuple):
    """A syntactic word, out of the given word `source`. One part `carries` that word's arcs."""

    form: str
    enclitic: bool
    source: Word
    carries: bool
    whole: bool


def split_words(tree: Tree, split: Callable[[str, bool], list[tuple[str, bool]]]) -> list[Part]:
    """Return a tree's syntactic words. `split` is the built-in parser's."""
    parts, opening = [], True
    for words in _tokens(tree.words):
        token = _clean(tree.text[words[0].start : words[0].end])
        contracted = token.lower() in CONTRACTIONS
        pieces = split(token, opening) if len(words) == 1 else []
        if len(pieces) > 1 and not (contracted and words[0].upos == "PROPN"):  # Al Gore
            carrier = _carrier([form for form, _ in pieces])
            parts += [
                Part(*piece, words[0], at == carrier, False) for at, piece in enumerate(pieces)
            ]
        else:
            parts += [
                Part(_clean(word.text), at > 0 and not contracted, word, True, True)
                for at, word in enumerate(words)
            ]
        opening = opens(token)
    return parts


def aligned(given: Sequence[Word], analysed: Sequence[Word]) -> tuple[list[Word], list[int]]:
    """Return the analysed word that stands for each given one, and each analysed id's given id."""
    carriers, sources = [], [0]
    tokens = list(_tokens(given))
    starts = [token[0].start for token in tokens]
    within = (list(words) for _, words in groupby(analysed, lambda w: bisect(starts, w.start)))
    for old, new in zip(tokens, within, strict=True):
        if whole := len(old) == len(new):
            carriers += new
        elif new[0].start != new[-1].start:
            carriers.append(top_of(new))
        else:
            carriers.append(new[_carrier([word.text for word in new])])
        sources += [word.id for word in (old if whole else old * len(new))]
    return carriers, sources


def moves(given: Sequence[Word], analysed: Sequence[Word]) -> dict[int, tuple[int, str]]:
    """Map the id of each given word that the analysis moved to its new head and label."""
    carriers, sources = aligned(given, analysed)
    return {
        word.id: (sources[carrier.head], carrier.deprel)
        for word, carrier in zip(given, carriers, strict=True)
        if sources[carrier.head] != word.head
    }


def _tokens(words: Sequence[Word]) -> Iterator[list[Word]]:
    return (list(token) for _, token in groupby(words, key=lambda word: word.start))


def _carrier(forms: list[str]) -> int:
    """The pronoun stands for *conmigo*; the first part stands for any other token."""
    return int(forms[0].lower() == "con")


def _clean(form: str) -> str:
    return " ".join(normalize(form).split()) or "_"
