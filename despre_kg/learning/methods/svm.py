"""A linear support vector machine on Dankin's features. Only fitting needs scikit-learn."""

import math
from collections.abc import Sequence
from functools import lru_cache

from despre_kg.errors import InputError
from despre_kg.learning.counts import Counts
from despre_kg.learning.quadruples import Evidence, LabelledQuadruple, Quadruple, Weighing
from despre_kg.learning.supervised import Weights
from despre_kg.learning.tables import ANY
from despre_kg.learning.thesaurus import Thesaurus
from despre_kg.learning.wordnet import WordNet

RELATED_WEIGHT = 0.7
CLOSEST = 10
SMOOTHING = 0.5
# A verb is known to take a preposition that follows it this often, and in this share of its uses.
KNOWN_COUNT, KNOWN_SHARE = 3, 0.05
_CACHED = 2_000
_SHOWN = 3


class Features:
    """Describes a quadruple by the counts of its words."""

    def __init__(self, counts: Counts, wordnet: WordNet) -> None:
        self._triples, self._frequencies = counts.triples, counts.frequencies
        self._wordnet, self._thesaurus = wordnet, Thesaurus(counts.triples)
        self._objects = lru_cache(_CACHED)(counts.triples.dependents)

    def of_words(self, quadruple: Quadruple) -> dict[str, float]:
        """Return the features of the four words. c(P,N2), c(P) and c(N2) cancel in the ratios."""
        verb, noun, preposition, object_ = quadruple[:4]
        count, frequency = self._triples.count, self._frequencies.count
        rarity = _log_ratio(frequency(noun), frequency(verb))
        pair = count(verb, preposition)
        triples = (self._with_related(head, preposition, object_) for head in (verb, noun))
        return {
            "bias": 1.0,
            f"preposition {preposition}": 1.0,
            "triple ratio": _log_ratio(*triples) + rarity,
            "preposition ratio": _log_ratio(pair, count(noun, preposition)) + rarity,
            "object ratio": _log_ratio(count(verb, ANY, object_), count(noun, ANY, object_)),
            "verb takes the preposition": float(
                pair >= max(KNOWN_COUNT, KNOWN_SHARE * frequency(verb))
            ),
        }

    def of_sentence(self, quadruple: Quadruple) -> dict[str, float]:
        """Return those features, with the verb's form and the parser's vote."""
        return self.of_words(quadruple) | {
            f"verb form {quadruple.verb_form}": 1.0,
            "parser's vote": 1.0 if quadruple.parser_vote == "verb" else -1.0,
        }

    def _with_related(self, head: str, preposition: str, object_: str) -> float:
        """Return c(X,P,N2), with N2's synonyms, cousins and closest words counted in part."""
        family = self._wordnet.family(object_)
        closest = {found.term for found in self._thesaurus.neighbours(object_, CLOSEST, True)}
        return sum(
            count if term == object_ else RELATED_WEIGHT * count
            for term, count in self._objects(head, preposition).items()
            if term == object_ or term in closest or family & self._wordnet.family(term)
        )


def _log_ratio(first: float, second: float) -> float:
    return math.log((first + SMOOTHING) / (second + SMOOTHING))


def fit(features: Features, training: Sequence[LabelledQuadruple]) -> Weights:
    """Fit both sets of weights. The second stays empty if no quadruple has a parser's vote."""
    voted = [example for example in training if example.quadruple.parser_vote]
    return Weights(
        _fitted([features.of_words(q) for q, _ in training], training),
        _fitted([features.of_sentence(q) for q, _ in voted], voted) if voted else {},
    )


def _fitted(
    rows: list[dict[str, float]], training: Sequence[LabelledQuadruple]
) -> dict[str, float]:
    try:
        from sklearn.feature_extraction import DictVectorizer
        from sklearn.svm import LinearSVC
    except ImportError:
        raise InputError("training svm needs scikit-learn: pip install scikit-learn") from None
    if len({site for _, site in training}) < 2:
        raise InputError("training svm needs both verb and noun attachments")
    columns = DictVectorizer(sparse=False)
    machine = LinearSVC(C=0.1, dual=False, fit_intercept=False)
    machine.fit(columns.fit_transform(rows), [site == "verb" for _, site in training])
    return dict(zip(columns.feature_names_, machine.coef_[0].round(5).tolist(), strict=True))


class Svm:
    """Abstains on a preposition that it was not trained on."""

    def __init__(self, features: Features, weights: Weights) -> None:
        self._features, self._weights = features, weights

    def weigh(self, quadruple: Quadruple) -> Weighing:
        if quadruple.parser_vote and self._weights.sentence:
            weights, values = self._weights.sentence, self._features.of_sentence(quadruple)
        else:
            weights, values = self._weights.words, self._features.of_words(quadruple)
        if f"preposition {quadruple.preposition}" not in weights:
            unseen = Evidence(0.0, f"no training case has {quadruple.preposition}")
            return Weighing(unseen, unseen)
        pulls = {name: weights.get(name, 0.0) * value for name, value in values.items()}
        return Weighing(_side(pulls), _side({name: -pull for name, pull in pulls.items()}))


def _side(pulls: dict[str, float]) -> Evidence:
    """Add up the features that pull one way, and name the strongest."""
    ours = sorted(((pull, name) for name, pull in pulls.items() if pull > 0), reverse=True)
    total = sum(pull for pull, _ in ours)
    named = ", ".join(f"{name} {pull:.2f}" for pull, name in ours[:_SHOWN])
    return Evidence(total, f"features for it weigh {total:.2f}" + (f": {named}" if named else ""))
