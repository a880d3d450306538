"""Finds the labels of several words, such as *máquina de coser*, in a sentence."""

from collections import defaultdict
from typing import NamedTuple

from despre_kg.common.spelling import unaccent
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import ADJECTIVE, ADVERB, NOUN, VERB
from despre_kg.parse import Word
from despre_kg.parsing.clitics import split_token
from despre_kg.parsing.wordlist import load_word_list

_PARTS_OF_SPEECH = {"VERB": (VERB,), "AUX": (VERB,), "ADV": (ADVERB,), "ADJ": (ADJECTIVE, NOUN)}


class Term(NamedTuple):
    """A label that covers the words `first`, which is its head, to `last`."""

    label: str
    part_of_speech: str
    first: int
    last: int


def spelt_out(label: str) -> list[str]:
    """Return a label's words as a sentence has them, without accents: *decirlo* is two."""
    forms = load_word_list().forms
    return [unaccent(word) for token in label.split() for word in split_token(token, forms)]


class TermFinder:
    """Knows the labels by their first word, with and without accents, and then by their second."""

    def __init__(self, taxonomy: Taxonomy) -> None:
        self._taxonomy = taxonomy
        self._openers: dict[str, dict[str, list[tuple[list[str], str]]]] = defaultdict(dict)
        # The words that may come third or later, and how far from the head.
        self._depths: dict[str, int] = {}
        for label in sorted(taxonomy.long_labels, key=len, reverse=True):
            words = spelt_out(label)
            for first in {words[0], label.split()[0]}:
                for second in _numbers(words[1]):
                    self._openers[first].setdefault(second, []).append((words[1:], label))
            for depth, word in enumerate(words):
                self._depths[word] = max(depth, self._depths.get(word, 0))

    def at(self, syntax: Syntax, word: Word) -> Term | None:
        """Return the longest term that a word heads. Any of its words may be in the plural."""
        lower, lemma = syntax.lower[word.id], word.lemma
        if lower not in self._openers and lemma not in self._openers:
            return None
        second = unaccent(syntax.lower[word.id + 1]) if word.id + 1 < len(syntax.lower) else ""
        for opener in (lemma,) if lower == lemma else (lower, lemma):
            for rest, label in self._openers.get(opener, {}).get(second, ()):
                following = syntax.lower[word.id + 1 : word.id + 1 + len(rest)]
                if (
                    len(following) == len(rest)
                    and all(map(_is_spelt, following, rest))
                    and (part := self._part_of_speech(label, word))
                ):
                    return Term(label, part, word.id, word.id + len(rest))
        return None

    def around(self, syntax: Syntax, at: int, after: int) -> Term | None:
        """Return a term that holds a preposition, and begins later than some word."""
        for word in syntax.words[max(after + 1, at - self._depths.get(syntax.lower[at], 0)) : at]:
            if (term := self.at(syntax, word)) and term.last > at:
                return term
        return None

    def _part_of_speech(self, label: str, head: Word) -> str | None:
        """*La puesta en marcha* is a term, and *fue puesta en marcha* is not."""
        parts = (VERB,) if "VerbForm=Part" in head.feats else _PARTS_OF_SPEECH.get(head.upos)
        return next((part for part in parts or (NOUN,) if self._taxonomy.listed(label, part)), None)


def _is_spelt(word: str, wanted: str) -> bool:
    return word == wanted or unaccent(word) in _numbers(wanted)


def _numbers(word: str) -> tuple[str, str, str]:
    return word, word + "s", word + "es"
