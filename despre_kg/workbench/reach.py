"""Finds the texts that an edit might touch, without parsing any.

Each word is taken as everything that it can be, so more texts are found than will change.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache

from despre_kg.analyzer import Analyzer
from despre_kg.common.spelling import fold
from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.evaluation.labelled_prepositions import WORD
from despre_kg.graph.frames import Expression, Frame, Slot
from despre_kg.graph.taxonomy import Origin
from despre_kg.graph.vocabulary import ADJECTIVE, ADVERB, DK, NOUN, PARTS_OF_SPEECH, VERB
from despre_kg.parsing.clitics import split_token
from despre_kg.parsing.spanish.small_words import CONTRACTIONS
from despre_kg.parsing.wordlist import load_word_list

_BY_TAG = frozenset([*PARTS_OF_SPEECH, DK + "Pronoun"])  # which the tagger may give any word
_OF_NAMES = [DK + name for name in ("Name", "Person", "Place", "Organization")]
_OF_NUMBERS = [DK + name for name in ("Number", "Date", "ClockTime", "Percentage")]
_PARTS = {"NOUN": NOUN, "PRON": NOUN, "DET": NOUN, "ADJ": ADJECTIVE, "ADV": ADVERB, "V": VERB}
_OBJECT_WITHIN = 6  # words after its preposition


class Reach:
    """Some texts, under an analyzer's ontology."""

    def __init__(self, texts: Iterable[str], analyzer: Analyzer) -> None:
        self._lexemes, self._forms = analyzer._disambiguator.lexemes, load_word_list().forms
        self._ontology, self._taxonomy = analyzer._knowledge.ontology, analyzer._knowledge.taxonomy
        self._lemmas, self._origins = cache(self._lemmas_of), cache(self._origins_of)
        self._words = {text: WORD.findall(text.lower()) for text in texts}
        self._tokens = cache(self._tokens_of)
        self._texts: dict[str, set[str]] = defaultdict(set)
        for text, words in self._words.items():
            for word in words:
                self._texts[_plain(word)].add(text)
        self._terms: dict[str, list[str]] = defaultdict(list)
        for label in self._taxonomy.long_labels:
            self._terms[label.split()[0]] += self._ontology.words[label]

    def of(self, frame: Frame | Expression) -> set[str]:
        """Return the texts in which a frame or an expression might match."""
        if isinstance(frame, Expression):
            return set[str]().union(*map(self.spelling, frame.spellings))
        texts = self.spelling(preposition := frame.sense.preposition)
        # Lemmas are the quickest to look for, and the object has the fewest words to choose from.
        for name, slot in sorted(frame.slots.items(), key=_cost):
            near = self._after if name == "passive" else lambda _, text: self._tokens(text)
            if _asks(slot):
                texts = self._with_one(slot, {text: near(preposition, text) for text in texts})
        return texts

    def spelling(self, words: str) -> set[str]:
        """Return the texts that have all of some words, as they are spelt."""
        having = (self._texts.get(_plain(word), ()) for word in WORD.findall(words))
        return set(self._words).intersection(*having)

    def filling(self, slot: Slot) -> set[str]:
        """Return the texts with a word that might fill a slot."""
        return self._with_one(slot, {text: self._tokens(text) for text in self._words})

    def fitting(self, slot: Slot, words: Iterable[str]) -> set[str]:
        """Return those of some words that might fill a slot."""
        if not _asks(slot):
            return set(words)
        taxonomy = self._taxonomy
        lemmas = {fold(word) for lemma in slot.lemmas for word in WORD.findall(lemma)[:1]}
        parts = {taxonomy.part_of_speech(class_) for class_ in slot.classes}
        is_below = cache(lambda class_: not slot.classes.isdisjoint(taxonomy.ancestors(class_)))

        def fits(word: str) -> bool:
            if lemmas and any(fold(lemma) in lemmas for lemma, _ in self._lemmas(word)):
                return True
            origins = (o for part in parts for o in self._origins(word, part))
            return sum(o.share for o in origins if is_below(o.class_)) >= MIN_SHARE - 1e-9

        return set(filter(fits, words))

    def _with_one(self, slot: Slot, words: Mapping[str, list[str]]) -> set[str]:
        fitting = self.fitting(slot, set[str]().union(*words.values()))
        return {text for text, own in words.items() if not fitting.isdisjoint(own)}

    def _after(self, preposition: str, text: str) -> list[str]:
        tokens, wanted = self._tokens(text), fold(preposition)
        starts = (at + 1 for at, token in enumerate(tokens) if _plain(token) == wanted)
        return [token for start in starts for token in tokens[start : start + _OBJECT_WITHIN]]

    def _tokens_of(self, text: str) -> list[str]:
        """A capital is a sign of a name, but not on a common word that opens the text."""
        tokens = WORD.findall(text)
        readings = self._forms.readings(tokens[0].lower()) if tokens else ()
        if readings and all(reading.cell not in ("X", "PROPN") for reading in readings):
            tokens[0] = tokens[0].lower()
        return tokens

    def _lemmas_of(self, token: str) -> set[tuple[str, str | None]]:
        """Return each lemma that a token may have, with its part of speech."""
        word = split_token(token.lower(), self._forms)[0]
        readings = self._forms.readings(word) or self._forms.with_prefix(word)
        found = {(r.lemma, _PARTS.get(r.cell.partition(":")[0], r.cell)) for r in readings}
        own = filter(None, (listed.get(word) for listed in self._ontology.spellings))
        return {*found, (word, NOUN), *((lemma, p) for lemma in own for p in (NOUN, VERB))}

    def _origins_of(self, token: str, part: str | None) -> list[Origin]:
        """Return the classes that a token may be in, as a part of speech or as any."""
        parts = [part] if part else PARTS_OF_SPEECH
        return [origin for one in parts for origin in self._as_a(token, one)]

    def _as_a(self, token: str, part: str) -> Iterator[Origin]:
        taxonomy, lemmas, given = self._taxonomy, self._lemmas(token), list[str]()
        for lemma, own in lemmas:
            given += self._terms.get(lemma, [])
            if own == part and part in (ADJECTIVE, ADVERB):
                yield from taxonomy.listed(lemma, part)
            elif own == part and (part == VERB or self._may_be_a_noun(lemma)):
                yield from taxonomy.look_up([lemma], part) or self._lexemes.of_text(lemma).origins
        if part == NOUN and token[0].isupper():
            given += _OF_NAMES
            yield from taxonomy.in_lexicon(token, NOUN)
        if token[0].isdigit() or any(own == "NUM" for _, own in lemmas):
            given += _OF_NUMBERS
        yield from (Origin(token, class_, 1.0) for class_ in given)

    def _may_be_a_noun(self, word: str) -> bool:
        """A plural is looked up by its singular, and a verb's form not at all."""
        readings = self._forms.readings(word)
        return not readings or any(r.lemma == word and r.cell[:2] != "V:" for r in readings)


@lru_cache(20_000)
def _plain(word: str) -> str:
    return CONTRACTIONS.get(folded := fold(word), (folded,))[0]


def _asks(slot: Slot) -> bool:
    return bool(slot.classes or slot.lemmas) and not slot.classes & _BY_TAG


def _cost(named: tuple[str, Slot]) -> tuple[bool, bool]:
    return bool(named[1].classes), named[0] != "passive"
