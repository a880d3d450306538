"""Add the feminine person nouns that the source lists only in the masculine."""

import lzma
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from training.lexicon.frequencies import Frequencies
from training.lexicon.spanish import Headword
from training.lexicon.synsets import Synset

ENDINGS = {"o": "a", "or": "ora", "ón": "ona", "és": "esa", "án": "ana", "ín": "ina"}
AFTER_ARTICLE = re.compile(r"\b(?:[Uu]nas?|[Ll]as?|[Mm]is?|[Ss]us?) (\w+a)s?\b")
MOSTLY = 0.6


def feminine_forms(
    frequencies: Frequencies, synsets: Mapping[str, Synset], texts: Path
) -> Iterator[tuple[Headword, str]]:
    """Yield new words that the texts attest, each with its masculine's main sense."""
    attested = _after_articles(texts)
    for word, senses in frequencies.items():
        people = {i: share for i, share in senses.items() if synsets[i].top_class == "noun.person"}
        if sum(people.values()) < MOSTLY or not word.lemma.islower():
            continue
        for masculine, feminine in ENDINGS.items():
            form = Headword(word.lemma.removesuffix(masculine) + feminine, "n")
            if (
                word.lemma.endswith(masculine)
                and form.lemma in attested
                and form not in frequencies
            ):
                yield form, max(people, key=people.__getitem__)


def _after_articles(texts: Path) -> set[str]:
    words: set[str] = set()
    for path in texts.glob("*.txt.xz"):
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                words.update(AFTER_ARTICLE.findall(line))
    return words
