"""Clean the Spanish words and attach them to WordNet 3.0 synsets."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from training.lexicon.multiwordnet import Row
from training.lexicon.wordnet import Synset

WELL_FORMED = re.compile(r"[^\W\d_]{2,}(?:[ -][^\W\d_]+){0,4}")
INFINITIVE = re.compile(r"(\w*[aeií]r)(?:se)?( .+)?")
TAXON = re.compile(r"(?:genus|family|order|suborder|subfamily|class|subclass|phylum) [A-Z]")


class Word(NamedTuple):
    """A lemma and its part of speech: n, v or a."""

    lemma: str
    pos: str


def clean(text: str, pos: str) -> Word | None:
    """Return a word in the lexicon's spelling, or None for symbols, numerals and other junk."""
    lemma = unicodedata.normalize("NFC", text)
    if not WELL_FORMED.fullmatch(lemma):
        return None
    if pos == "v":
        verb = INFINITIVE.fullmatch(lemma.lower())
        return Word(verb[1] + (verb[2] or ""), pos) if verb else None
    return Word(lemma, pos)


def spanish_senses(
    rows: Iterable[Row], versions: Mapping[str, str | None], synsets: Mapping[str, Synset]
) -> dict[Word, set[str]]:
    """Return each word's synsets. Adjectives are listed with none."""
    senses: dict[Word, set[str]] = defaultdict(set)
    for row in rows:
        synset = synsets.get(versions.get(row.id, row.id) or "")
        for text in row.words:
            word = clean(text, row.id[-1])
            if word and word.pos == "a":
                senses[word] = set()
            elif word and synset and not _is_untranslated(word.lemma, synset):
                senses[word].add(synset.id)
    return dict(senses)


def is_taxon(synset: Synset) -> bool:
    """Tell whether a synset is a genus, family or the like, rather than its members."""
    return any(TAXON.match(lemma) for lemma in synset.lemmas)


def _is_untranslated(lemma: str, synset: Synset) -> bool:
    """Spot copied English phrases (ice bear) and Latin names (pan, the chimpanzees' genus)."""
    if is_taxon(synset) and lemma.lower().startswith(("género ", "genus ")):
        return True
    copied = lemma.lower() in {english.lower() for english in synset.lemmas}
    return copied and (is_taxon(synset) or (" " in lemma and not synset.is_instance))
