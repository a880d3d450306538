"""Count the noun senses marked in the training treebank."""

import lzma
import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path

from training.lexicon.spanish import Headword, clean

MARK = re.compile(r"WN16=(\d{8})")


def count_marks(treebank: Path, versions: Mapping[str, str | None]) -> dict[Headword, Counter[str]]:
    """Return how often each noun is marked with each WordNet 3.0 synset."""
    counts: dict[Headword, Counter[str]] = defaultdict(Counter)
    with lzma.open(treebank, "rt", encoding="utf-8") as lines:
        for line in lines:
            if line.startswith("#") or not (mark := MARK.search(line)):
                continue
            _, _, lemma, upos, *_ = line.split("\t")
            word, synset = clean(lemma, "n"), versions.get(f"{mark[1]}-n")
            if upos == "NOUN" and word and synset:
                counts[word][synset] += 1
    return dict(counts)
