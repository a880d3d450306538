"""Clean the Spanish words and attach them to WordNet 3.0 synsets."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from training.lexicon.multiwordnet import SynsetRow
from training.lexicon.synsets import Synset

WELL_FORMED = re.compile(r"[^\W\d_]{2,}(?:[ -][^\W\d_]+){0,4}")
INFINITIVE = re.compile(r"(\w*[aeií]r)(?:se)?( .+)?")
TAXON = re.compile(r"(?:genus|family|order|suborder|subfamily|class|subclass|phylum) [A-Z]")


class Headword(NamedTuple):
    """A lemma and its part of speech: n, v or a."""

    lemma: str
    pos: str


def clean(text: str, pos: str) -> Headword | None:
    """Return a word in the lexicon's spelling, or None for symbols, numerals and other junk."""
    lemma = unicodedata.normalize("NFC", text)
    if not WELL_FORMED.fullmatch(lemma):
        return None
    if pos == "v":
        verb = INFINITIVE.fullmatch(lemma.lower())
        return Headword(verb[1] + (verb[2] or ""), pos) if verb else None
    return Headword(lemma, pos)


def spanish_senses(
    rows: Iterable[SynsetRow], versions: Mapping[str, str | None], synsets: Mapping[str, Synset]
) -> dict[Headword, set[str]]:
    """Return each word's synsets. Adjectives are listed with none."""
    senses: dict[Headword, set[str]] = defaultdict(set)
    doubtful: list[tuple[list[Headword], list[Synset]]] = []
    for row in rows:
        words = [word for text in row.words if (word := clean(text, row.id[-1]))]
        readings = [synsets[id_] for id_ in (row.id, versions.get(row.id) or "") if id_ in synsets]
        if row.id.endswith("a"):
            senses.update({word: set() for word in words})
        elif len(readings) == 1:
            _attach(words, readings[0], senses)
        elif readings:
            doubtful.append((words, readings))
    # A few hundred ids exist in both versions of WordNet, so the words must tell which is meant.
    for words, readings in doubtful:
        scores = [_support(words, synset, senses, synsets) for synset in readings]
        _attach(words, readings[scores.index(max(scores))], senses)
    return dict(senses)


def likeness(lemma: str, synset: Synset) -> float:
    """Measure from 0 to 1 how much a word looks like one of a synset's English lemmas."""
    pairs = _letter_pairs(lemma)
    return max(
        len(pairs & other) / len(pairs | other) for other in map(_letter_pairs, synset.lemmas)
    )


def is_taxon(synset: Synset) -> bool:
    """Tell whether a synset is a genus, family or the like, rather than its members."""
    return any(TAXON.match(lemma) for lemma in synset.lemmas)


def _is_untranslated(lemma: str, synset: Synset) -> bool:
    """Spot copied English phrases (ice bear) and Latin names (pan, the chimpanzees' genus)."""
    if is_taxon(synset) and lemma.lower().startswith(("género ", "genus ")):
        return True
    copied = lemma.lower() in {english.lower() for english in synset.lemmas}
    return copied and (is_taxon(synset) or (" " in lemma and not synset.is_instance))


def _attach(words: list[Headword], synset: Synset, senses: dict[Headword, set[str]]) -> None:
    for word in words:
        if not _is_untranslated(word.lemma, synset):
            senses[word].add(synset.id)


def _support(
    words: list[Headword],
    synset: Synset,
    senses: dict[Headword, set[str]],
    synsets: Mapping[str, Synset],
) -> float:
    """Weigh the signs that words belong to a synset: cognates, and related senses of theirs."""
    others = [synsets[id_] for word in words for id_ in senses.get(word, ())]
    return (
        max((likeness(word.lemma, synset) for word in words), default=0.0)
        + any(set(other.lemmas) & set(synset.lemmas) for other in others)
        + any(other.top_class == synset.top_class for other in others) / 3
    )


def _letter_pairs(text: str) -> set[tuple[str, str]]:
    plain = unicodedata.normalize("NFD", text.lower()).encode("ascii", "ignore").decode()
    return set(pairwise(f" {plain} "))
