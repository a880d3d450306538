"""Ancestor search: the classes that a word reaches, and the path by which it does."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx

from despre_kg.graph.lexicon import Lexicon
from despre_kg.graph.ontology import Ontology
from despre_kg.graph.variants import noun_variants
from despre_kg.graph.vocabulary import DK, NOUN, PARTS_OF_SPEECH, VERB, WN, short
from despre_kg.spelling import fold

MIN_SHARE = 0.15  # of a word's uses must lie below a class for the word to fit it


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
    """The ontology's subclass graph, which takes in the lexicon's chains as they are needed."""

    def __init__(self, ontology: Ontology, lexicon: Lexicon) -> None:
        self._ontology, self._lexicon = ontology, lexicon
        self._graph: nx.DiGraph = nx.DiGraph()
        self._ancestors: dict[str, frozenset[str]] = {}
        self._words = defaultdict(list)
        for word in ontology.words:
            self._words[fold(word)].append(word)
        self.phrase_openers = {word.split()[0] for word in self._words if " " in word}
        # Only these are kept for each word: no frame can ask about the rest of WordNet.
        self._tracked = set(ontology.parents).union(
            *(
                slot.classes | slot.excluded_classes
                for frame in ontology.frames
                for slot in (frame.agent, frame.passive)
            )
        )

    def ancestors(self, class_: str) -> frozenset[str]:
        """Return a class and all the classes above it."""
        if class_ not in self._ancestors:
            self._add_chains(class_)
            self._ancestors[class_] = frozenset(nx.descendants(self._graph, class_) | {class_})
        return self._ancestors[class_]

    def _add_chains(self, class_: str) -> None:
        pending = [] if class_ in self._graph else [class_]
        self._graph.add_node(class_)
        while pending:
            child = pending.pop()
            for parent in self._ontology.parents.get(child, []) + self._lexicon.hypernyms(child):
                if parent not in self._graph:
                    pending.append(parent)
                self._graph.add_edge(child, parent)

    def listed(self, word: str, part_of_speech: str) -> list[Origin]:
        """Return the classes of the ontology that have a word as a label."""
        spelt = _as_typed(word.lower(), self._words.get(fold(word), []))
        return [
            Origin(found, class_, 1.0)
            for found in spelt
            for class_ in self._ontology.words[found]
            if self._part_of_speech(class_) in (part_of_speech, None)
        ]

    def has_label(self, word: str) -> bool:
        """Whether any class of the ontology has a word as a label."""
        return fold(word) in self._words

    def mentions(self, word: str) -> bool:
        """Whether the ontology lists a word, as a label or as one to keep out of a class."""
        return self.has_label(word) or word in self._ontology.excluded_words

    def _part_of_speech(self, class_: str) -> str | None:
        ancestors = self.ancestors(class_)
        if any(iri.startswith(WN) and iri.endswith("-v") for iri in ancestors):
            return VERB
        return next((part for part in PARTS_OF_SPEECH if part in ancestors), None)

    def in_lexicon(self, word: str, part_of_speech: str) -> list[Origin]:
        """Return a word's synsets. A capital tells a name from a common word."""
        senses = [
            s
            for s in self._lexicon.senses(word)
            if s.part_of_speech == part_of_speech and s.word[0].isupper() == word[0].isupper()
        ]
        spelt = _as_typed(word.lower(), [sense.word.lower() for sense in senses])[:1]
        return [
            Origin(s.word, s.synset, s.frequency, True) for s in senses if s.word.lower() in spelt
        ]

    def look_up(self, words: Iterable[str], part_of_speech: str) -> list[Origin]:
        """Return the origins of the first of some spellings, or of its variants, that is known."""
        words = list(dict.fromkeys(words))
        if part_of_speech == NOUN:
            words += [variant for word in words for variant in noun_variants(word) if variant]
        for word in words:
            if found := self.listed(word, part_of_speech) + self.in_lexicon(word, part_of_speech):
                return found
        return []

    def lexeme(self, lemma: str, origins: Iterable[Origin], lemmas: Iterable[str] = ()) -> Lexeme:
        """Return the lexeme that has the given origins."""
        origins = tuple(sorted(origins, key=lambda origin: -origin.share))
        shares: dict[str, float] = defaultdict(float)
        for origin in origins:
            for class_ in self.reached(origin) & self._tracked:
                shares[class_] += origin.share
        classes = {
            class_: min(share, 1.0) for class_, share in shares.items() if share >= MIN_SHARE - 1e-9
        }
        return Lexeme(
            lemma, frozenset([lemma, *lemmas, *(o.word.lower() for o in origins)]), origins, classes
        )

    def reached(self, origin: Origin) -> frozenset[str]:
        """Return the classes at and above an origin, but for those that exclude its word."""
        ancestors = self.ancestors(origin.class_)
        barred = self._ontology.excluded_words.get(origin.word) if origin.from_lexicon else None
        if not barred:
            return ancestors
        return frozenset(c for c in ancestors if self.ancestors(c).isdisjoint(barred))

    def path(self, lexeme: Lexeme, class_: str) -> list[str]:
        """Return the chain from a word up to a class that it fits: olla, pot, …, Container."""
        fitting = [origin for origin in lexeme.origins if class_ in self.reached(origin)]
        # A sense in WordNet tells more than a bare listing, if it is enough by itself.
        origin = next((o for o in fitting if o.from_lexicon and o.share >= MIN_SHARE), fitting[0])
        chain = nx.shortest_path(self._graph, origin.class_, class_)
        if origin.lenders:
            loan = f"{lexeme.lemma} ≈ {', '.join(origin.lenders)} (borrowed from similar words)"
            return [loan, *map(self._name, chain)]
        return [*dict.fromkeys([lexeme.lemma, origin.word.lower()]), *map(self._name, chain)]

    def _name(self, class_: str) -> str:
        if class_ in self._lexicon:
            return f"{self._lexicon.label(class_)} ({short(class_)})"
        return class_.removeprefix(DK) if class_.startswith(DK) else short(class_)


def _as_typed(word: str, spellings: list[str]) -> list[str]:
    """Of the spellings that differ only in accents, return the word's own if there is one."""
    return [word] if word in spellings else spellings
