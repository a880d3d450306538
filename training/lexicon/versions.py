"""Map WordNet 1.6 synsets to WordNet 3.0 by the overlap of their words and glosses."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from training.lexicon.multiwordnet import SynsetRow
from training.lexicon.synsets import Synset

GLOSS_WEIGHT = 2.0  # the senses of one word often share all their words, never their gloss
MINIMUM_SCORE = 0.5


def map_versions(old: Iterable[SynsetRow], synsets: Mapping[str, Synset]) -> dict[str, str | None]:
    """Return the 3.0 id for each 1.6 id, or None where no synset is close enough."""
    by_word: dict[tuple[str, str], set[str]] = defaultdict(set)
    for synset in synsets.values():
        for lemma in synset.lemmas:
            by_word[lemma.lower(), synset.id[-1]].add(synset.id)
    mapping: dict[str, str | None] = {}
    for row in old:
        words, gloss = {word.lower() for word in row.words}, _tokens(row.gloss)
        candidates = {id_ for word in words for id_ in by_word.get((word, row.id[-1]), ())}
        score, best = max(
            ((_score(words, gloss, synsets[id_]), id_) for id_ in candidates), default=(0.0, "")
        )
        mapping[row.id] = best if score >= MINIMUM_SCORE else None
    return mapping


def _score(words: set[str], gloss: set[str], synset: Synset) -> float:
    lemmas = {lemma.lower() for lemma in synset.lemmas}
    return _jaccard(words, lemmas) + GLOSS_WEIGHT * _jaccard(gloss, _tokens(synset.gloss))


def _tokens(text: str) -> set[str]:
    return set(re.findall(r"[a-z]+", text.lower()))


def _jaccard(first: set[str], second: set[str]) -> float:
    return len(first & second) / len(first | second)
