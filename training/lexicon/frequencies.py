"""Estimate how often a word has each of its senses."""

from collections import Counter
from collections.abc import Mapping

from training.lexicon.prior import Prior
from training.lexicon.spanish import Headword, is_taxon
from training.lexicon.synsets import Synset

Frequencies = dict[Headword, dict[str, float]]

# Both sources of counts are edited prose, which seldom speaks of kitchens, pets or bodies.
EVERYDAY = {
    "noun.food": 3.0,
    "noun.animal": 2.0,
    "noun.artifact": 1.5,
    "noun.body": 2.0,
    "noun.substance": 1.5,
    "verb.consumption": 2.0,
}
MAXIMUM_TRUST = 0.8  # the marks never get the whole say, so senses absent from news survive
HALF_TRUST = 2  # the number of marks that earns half of that trust
DAMPING = 0.8  # one news story repeats one sense
MINIMUM_MARKS = 3  # to add a sense to a known word; stray marks are often slips
UNLIKELY = 0.1
PRECISION = 1000


def estimate(
    senses: Mapping[Headword, set[str]],
    marks: Mapping[Headword, Counter[str]],
    synsets: Mapping[str, Synset],
) -> Frequencies:
    """Return each word's distribution over its synsets: the marks mixed with the prior."""
    prior = Prior(senses, synsets)
    prior.fit(marks)
    result: Frequencies = {}
    for word in sorted({*senses, *marks}):
        guessed = _everyday(word, prior(word), synsets)
        seen = {
            id_: count
            for id_, count in sorted(marks.get(word, Counter()).items())
            if id_ in guessed or count >= MINIMUM_MARKS or not guessed
        }
        observed = _everyday(word, {id_: count**DAMPING for id_, count in seen.items()}, synsets)
        total = sum(seen.values())
        trust = MAXIMUM_TRUST * total / (total + HALF_TRUST) if guessed else 1.0
        result[word] = rounded(
            {
                id_: trust * observed.get(id_, 0.0) + (1 - trust) * guessed.get(id_, 0.0)
                for id_ in sorted({*guessed, *observed})
            }
        )
    return result


def _everyday(
    word: Headword, weights: Mapping[str, float], synsets: Mapping[str, Synset]
) -> dict[str, float]:
    """Favour the everyday classes, and scale to a sum of one."""
    raised = {i: weight * _bias(word, synsets[i]) for i, weight in weights.items()}
    total = sum(raised.values())
    return {id_: weight / total for id_, weight in raised.items()}


def _bias(word: Headword, synset: Synset) -> float:
    """A common noun seldom means a genus, or one named person or place."""
    if is_taxon(synset) or (synset.is_instance and word.lemma.islower()):
        return UNLIKELY
    return EVERYDAY.get(synset.top_class, 1.0)


def rounded(shares: Mapping[str, float]) -> dict[str, float]:
    """Round to thousandths that are never zero and still sum to one."""
    parts = {id_: max(1, round(share * PRECISION)) for id_, share in shares.items()}
    if parts:
        parts[max(parts, key=parts.__getitem__)] += PRECISION - sum(parts.values())
    return {id_: part / PRECISION for id_, part in parts.items()}
