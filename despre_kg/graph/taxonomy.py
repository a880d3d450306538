"""Ancestor search: the classes that a word reaches."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from despre_kg.common.spelling import fold
from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.loading import Ontology
from despre_kg.graph.variants import noun_variants
from despre_kg.graph.vocabulary import NOUN, PARTS_OF_SPEECH, VERB, WN

_CACHED = 4_000


class Origin(NamedTuple):
    """A class that a word is directly in. `word` is the dictionary word that was found.

    `lenders` are the similar words that the class was borrowed from, if it was.
    """

    word: str
    class_: str
    share: float
    from_lexicon: bool = False
    lenders: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Lexeme:
    """A word as slots see it: its lemmas, and its share in every class that it fits."""

    lemma: str
    lemmas: frozenset[str]
    origins: tuple[Origin, ...]
    classes: dict[str, float]


class Taxonomy:
    """The ontology's subclass graph, joined to the lexicon's hypernym chains."""

    def __init__(self, ontology: Ontology, lexicon: Lexicon) -> None:
        self._ontology, self._lexicon = ontology, lexicon
        self._ancestors: dict[str, frozenset[str]] = {}
        self._tracked_above: dict[str, frozenset[str]] = {}
        self._found = lru_cache(_CACHED)(self._find)
        self.part_of_speech = cache(self._part_of_speech)
        self._words = defaultdict(list)
        for word in ontology.words:
            self._words[fold(word)].append(word)
        frames: list[Frame | Expression] = [*ontology.frames, *ontology.expressions]
        slots = {slot for frame in frames for slot in frame.slots.values()}
        slots |= {slot for test in ontology.conditions.values() for _, slot in test.asked}
        self.slot_lemmas = frozenset[str]().union(*(s.lemmas | s.excluded_lemmas for s in slots))
        self.long_labels = [word for word in ontology.words if " " in word]
        # Only these are kept for each word: no frame can ask about the rest of WordNet.
        self._tracked = set(ontology.parents).union(
            *(slot.classes | slot.excluded_classes for slot in slots)
        )

    def parents(self, class_: str) -> list[str]:
        """Return the classes directly above one."""
        return self._ontology.parents.get(class_, []) + self._lexicon.hypernyms(class_)

    def ancestors(self, class_: str) -> frozenset[str]:
        """Return a class and all the classes above it."""
        if class_ not in self._ancestors:
            found, pending = {class_}, [class_]
            while pending:
                for parent in self.parents(pending.pop()):
                    if parent in self._ancestors:
                        found |= self._ancestors[parent]
                    elif parent not in found:
                        found.add(parent)
                        pending.append(parent)
            self._ancestors[class_] = frozenset(found)
        return self._ancestors[class_]

    def _tracked_ancestors(self, class_: str) -> frozenset[str]:
        """Most synsets have one hypernym and no mention in the ontology, so they share its set."""
        if (found := self._tracked_above.get(class_)) is None:
            if class_ in self._tracked:
                found = self.ancestors(class_) & self._tracked
            else:
                above = list(map(self._tracked_ancestors, self._lexicon.hypernyms(class_)))
                found = above[0] if len(above) == 1 else frozenset[str]().union(*above)
            self._tracked_above[class_] = found
        return found

    def listed(self, word: str, part_of_speech: str) -> list[Origin]:
        """Return the classes of the ontology that have a word as a label."""
        if (spellings := self._words.get(fold(word))) is None:
            return []
        return [
            Origin(found, class_, 1.0)
            for found in _as_typed(word.lower(), spellings)
            for class_ in self._ontology.words[found]
            if self.part_of_speech(class_) in (part_of_speech, None)
        ]

    def labels_of(self, class_: str) -> list[str]:
        """Return the words that the ontology lists in a class itself."""
        return [word for word, classes in self._ontology.words.items() if class_ in classes]

    def has_label(self, word: str) -> bool:
        """Whether any class of the ontology has a word as a label."""
        return fold(word) in self._words

    def mentions(self, word: str) -> bool:
        """Whether the ontology lists a word, as a label or as one to keep out of a class."""
        return self.has_label(word) or word in self._ontology.excluded_words

    def _part_of_speech(self, class_: str) -> str | None:
        """Return the part of speech that a class lies below, if any."""
        ancestors = self.ancestors(class_)
        if any(iri.startswith(WN) and iri.endswith("-v") for iri in ancestors):
            return VERB
        return next((part for part in PARTS_OF_SPEECH if part in ancestors), None)

    def in_lexicon(self, word: str, part_of_speech: str) -> list[Origin]:
        """Return a word's synsets. A capital tells a name from a common word."""
        capital, senses = word[0].isupper(), self._lexicon.senses(word, part_of_speech)
        if not senses:
            return []
        origins = [Origin(*sense, True) for sense in senses if sense.word[0].isupper() == capital]
        spellings = [origin.word.lower() for origin in origins]
        spelt = _as_typed(word.lower(), spellings)[:1]
        return [o for o, spelling in zip(origins, spellings, strict=True) if spelling in spelt]

    def look_up(self, words: Iterable[str], part_of_speech: str) -> list[Origin]:
        """Return the origins of the first of some spellings, or of its variants, that is known."""
        for word in _with_variants(list(words), part_of_speech):
            if found := self._found(word, part_of_speech):
                return list(found)
        return []

    def _find(self, word: str, part_of_speech: str) -> tuple[Origin, ...]:
        """A word that either source has as it is spelt takes nothing from its twin: *carné*."""
        found = (*self.listed(word, part_of_speech), *self.in_lexicon(word, part_of_speech))
        return tuple(o for o in found if o.word.lower() == word.lower()) or found

    def lexeme(self, lemma: str, origins: Iterable[Origin], lemmas: Iterable[str] = ()) -> Lexeme:
        """Return the lexeme that has the given origins."""
        origins = tuple(sorted(origins, key=attrgetter("share"), reverse=True))
        shares: dict[str, float] = {}
        for origin in origins:
            share = origin.share
            for class_ in self._admitting(origin, self._tracked_ancestors(origin.class_)):
                shares[class_] = shares.get(class_, 0.0) + share
        least = MIN_SHARE - 1e-9
        classes = {c: share if share < 1 else 1.0 for c, share in shares.items() if share >= least}
        words = {origin.word for origin in origins}
        return Lexeme(lemma, frozenset([lemma, *lemmas, *map(str.lower, words)]), origins, classes)

    def reached(self, origin: Origin) -> frozenset[str]:
        """Return the classes at and above an origin, but for those that exclude its word."""
        return self._admitting(origin, self.ancestors(origin.class_))

    def share(self, lexeme: Lexeme, class_: str) -> float:
        """Return the share of a word's uses that lie in a class, even if they are too few."""
        return min(sum(o.share for o in lexeme.origins if class_ in self.reached(o)), 1.0)

    def _admitting(self, origin: Origin, classes: frozenset[str]) -> frozenset[str]:
        barred = self._ontology.excluded_words.get(origin.word) if origin.from_lexicon else None
        if not barred or classes.isdisjoint(barred):
            return classes
        return frozenset(c for c in classes if self.ancestors(c).isdisjoint(barred))


def _with_variants(words: list[str], part_of_speech: str) -> Iterator[str]:
    yield from words
    if part_of_speech == NOUN:
        yield from filter(None, chain.from_iterable(map(noun_variants, words)))


def _as_typed(word: str, spellings: list[str]) -> list[str]:
    """Of the spellings that differ only in accents, return the word's own if there is one."""
    return [word] if word in spellings else spellings
