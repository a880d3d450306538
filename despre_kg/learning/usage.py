"""What the counts say about words: `analyzer.words`."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from despre_kg.common.spelling import normalize
from despre_kg.errors import InputError
from despre_kg.graph.borrowing import Neighbour
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.learning.counts import OBJECT, SUBJECT, Counts
from despre_kg.learning.selection import Selection
from despre_kg.learning.terms import lemma_of, noun_term, verb_term

if TYPE_CHECKING:
    from despre_kg.learning.thesaurus import Thesaurus

_PARTS = {"NOUN": "n", "VERB": "v", "ADJ": "a"}
_MIN_NOUNS = 2  # one noun says nothing of its class
_SHOWN_NOUNS = 5


@dataclass(frozen=True, slots=True)
class Preference:
    """A class that a verb prefers. `share` is the part of the verb's nouns that lie in it."""

    synset: str
    label: str
    association: float
    share: float
    nouns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class NounSense:
    """A sense of a noun: its probability given the verb, and its `frequency` with no verb."""

    synset: str
    label: str
    probability: float
    frequency: float


@dataclass(frozen=True, slots=True)
class Roles:
    """The likelier way to read two nouns as a verb's subject and object."""

    subject: str
    object: str
    probability: float


class Words:
    """Answers questions about lemmas. A `role` is `subject`, `object` or a preposition."""

    def __init__(self, counts: Counts, prepositions: Collection[str] = ()) -> None:
        self._roles = {SUBJECT, OBJECT, *prepositions}
        self._triples, self._lexicon = counts.triples, load_lexicon()
        self._selection = Selection(counts.triples, self._lexicon)

    @cached_property
    def _thesaurus(self) -> "Thesaurus":
        from despre_kg.learning.thesaurus import Thesaurus  # SciPy is slow to import

        return Thesaurus(self._triples)

    def similar(self, word: str, *, upos: str | None = None, most: int = 10) -> list[Neighbour]:
        """Return the closest words in Lin's thesaurus.

        `upos` is NOUN, VERB or ADJ; without it, whichever the word has most contexts as.
        """
        if upos not in (None, *_PARTS):
            raise InputError(f"unknown part of speech {upos!r}; use one of {', '.join(_PARTS)}")
        terms = [f"{_word(word).lower()}/{_PARTS[part]}" for part in ([upos] if upos else _PARTS)]
        found = self._thesaurus.neighbours(max(terms, key=self._thesaurus.contexts), _limit(most))
        return [Neighbour(lemma_of(term), round(similarity, 4)) for term, similarity in found]

    def preferences(self, verb: str, role: str = OBJECT, *, most: int = 10) -> list[Preference]:
        """Return the classes that a verb takes more often than verbs in general, best first."""
        return list(islice(self._preferences(_verb(verb), self._role(role)), _limit(most)))

    def _preferences(self, verb: str, role: str) -> Iterator[Preference]:
        selection = self._selection
        profile, members = selection.profile(verb, role), selection.members(verb, role)
        associations = selection.associations(verb, role)
        # Of the classes that hold the very same nouns, only the narrowest tells anything.
        narrowest = {
            frozenset(members[synset]): synset
            for synset in sorted(associations, key=lambda s: (len(selection.ancestors(s)), s))
            if len(members.get(synset, ())) >= _MIN_NOUNS
        }
        for synset in sorted(narrowest.values(), key=lambda s: (-associations[s], s)):
            nouns = sorted(members[synset], key=members[synset].__getitem__, reverse=True)
            yield Preference(
                synset,
                self._lexicon.label(synset),
                round(associations[synset], 4),
                round(profile.classes[synset] / profile.total, 4),
                tuple(map(lemma_of, nouns[:_SHOWN_NOUNS])),
            )

    def senses(self, noun: str, verb: str, role: str = OBJECT) -> list[NounSense]:
        """Return a noun's WordNet senses, the likeliest with a verb first."""
        term = noun_term(_word(noun).lower())
        weights = self._selection.weighed_senses(_verb(verb), self._role(role), term)
        total, frequencies = sum(weights.values()), self._selection.senses(term)
        return [
            NounSense(sense, self._lexicon.label(sense), round(odds / total, 4), frequencies[sense])
            for sense, odds in sorted(weights.items(), key=lambda pair: -pair[1])
        ]

    def roles(self, verb: str, first: str, second: str) -> Roles:
        """Say which of two nouns is a verb's subject, whatever their order; `first` on a tie."""
        term, likelihood = _verb(verb), self._selection.likelihood
        one, other = (noun_term(_word(noun)) for noun in (first, second))
        straight = likelihood(term, SUBJECT, one) * likelihood(term, OBJECT, other)
        inverted = likelihood(term, SUBJECT, other) * likelihood(term, OBJECT, one)
        probability = round(max(straight, inverted) / (straight + inverted), 4)
        subject, object_ = (first, second) if straight >= inverted else (second, first)
        return Roles(subject, object_, probability)

    def to_turtle(self, *, min_count: int = 20, most: int = 5) -> str:
        """Return the best preferences of every verb and role seen `min_count` times, as RDF."""
        from despre_kg.learning.preference_graph import preference_turtle

        heads, relations, _, _ = self._selection.of_verbs
        seen = self._triples.counts_of(heads, relations) >= min_count
        verbs = map(lemma_of, self._triples.words.spelt(heads[seen]))
        pairs = set(zip(verbs, self._triples.relations.spelt(relations[seen]), strict=True))
        return preference_turtle(
            (verb, role, preference)
            for verb, role in sorted(pairs)
            for preference in islice(self._preferences(verb_term(verb), role), _limit(most))
        )

    def _role(self, role: str) -> str:
        if (name := _word(role).lower()) not in self._roles:
            raise InputError(f"unknown role {role!r}; use subject, object or a preposition")
        return name

    def __repr__(self) -> str:
        return f"Words(triples={self._triples.count():.0f})"


def _word(text: str) -> str:
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"{text!r} is not a word; give a lemma, such as 'beber'")
    return normalize(text).strip()


def _verb(verb: str) -> str:
    lemma = _word(verb).lower()
    return verb_term(lemma[:-2] if lemma.endswith("rse") else lemma)


def _limit(most: int) -> int:
    if not isinstance(most, int) or most < 1:
        raise InputError(f"most must be a whole number above 0, not {most!r}")
    return most
