"""Estimate how often a word has each of its senses."""

from collections import Counter
from collections.abc import Mapping

from training.lexicon.spanish import Word, is_taxon
from training.lexicon.wordnet import Synset

Frequencies = dict[Word, dict[str, float]]

EVERYDAY = {"noun.food": 4.0, "noun.animal": 2.0, "noun.artifact": 2.0, "noun.body": 2.0}
UNLIKELY = 0.05
MAXIMUM_TRUST = 0.7
PRECISION = 1000


def estimate(
    senses: Mapping[Word, set[str]],
    marks: Mapping[Word, Counter[str]],
    synsets: Mapping[str, Synset],
) -> Frequencies:
    """Return each word's distribution over its synsets."""
    sharers = Counter(id_ for ids in senses.values() for id_ in ids)
    result: Frequencies = {}
    for word in sorted({*senses, *marks}):
        seen = marks.get(word, Counter())
        ids = sorted({*senses.get(word, ()), *seen})
        prior = _normalized({i: _prior(word, synsets[i], sharers[i] or 1) for i in ids})
        news = _normalized(
            {i: n**0.7 * EVERYDAY.get(synsets[i].top_class, 1) for i, n in seen.items()}
        )
        trust = MAXIMUM_TRUST * seen.total() / (seen.total() + 2)
        result[word] = _rounded({i: trust * news.get(i, 0) + (1 - trust) * prior[i] for i in ids})
    return result


def _prior(word: Word, synset: Synset, sharers: int) -> float:
    weight: float = (synset.count + 0.5) ** 0.7 / sharers**0.5
    if is_taxon(synset) or (synset.is_instance and word.lemma.islower()):
        weight *= UNLIKELY
    return weight * EVERYDAY.get(synset.top_class, 1.0)


def _normalized(weights: Mapping[str, float]) -> dict[str, float]:
    total = sum(weights.values())
    return {id_: weight / total for id_, weight in weights.items()}


def _rounded(shares: Mapping[str, float]) -> dict[str, float]:
    """Round to thousandths that are never zero and still sum to one."""
    parts = {id_: max(1, round(share * PRECISION)) for id_, share in shares.items()}
    if parts:
        parts[max(parts, key=parts.__getitem__)] += PRECISION - sum(parts.values())
    return {id_: part / PRECISION for id_, part in parts.items()}
