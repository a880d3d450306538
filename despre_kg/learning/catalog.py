"""The methods by name. Each is imported only when chosen, since SciPy is slow to load."""

from pathlib import Path
from typing import TYPE_CHECKING

from despre_kg.errors import InputError

if TYPE_CHECKING:
    from despre_kg.learning.counts import Counts
    from despre_kg.learning.quadruples import Method

_FORMULAS = {"triples": "S2"} | {f"triples:{name}": name for name in ("S", "S2", "LL3", "Feat")}
SUPERVISED = ("collins-brooks", "svm")
_PREFERENCES = ("preferences", "preferences:balanced")
METHODS = (*_FORMULAS, "wordnet-backoff", "thesaurus-backoff", *_PREFERENCES, *SUPERVISED)


def load_method(
    name: str,
    statistics: Path | None = None,
    train: Path | None = None,
    encoding: str | None = None,
) -> "Method":
    """Return a method. The files replace the shipped counts and the shipped training.

    `encoding` is that of `train`.
    """
    from despre_kg.graph.lexicon import load_lexicon
    from despre_kg.learning.storage import read_counts, shipped_counts
    from despre_kg.learning.wordnet import WordNet

    check_training(name, train)
    counts = read_counts(statistics) if statistics else shipped_counts()
    if name in SUPERVISED:
        return _supervised(name, counts, train, encoding)
    if name == "wordnet-backoff":
        from despre_kg.learning.methods.wordnet_backoff import WordNetBackoff

        return WordNetBackoff(counts.triples, WordNet(load_lexicon()))
    if name == "thesaurus-backoff":
        from despre_kg.learning.methods.thesaurus_backoff import ThesaurusBackoff

        return ThesaurusBackoff(counts.triples)
    if name in _PREFERENCES:
        from despre_kg.learning.methods.preferences import BalancedPreferences, Preferences

        return Preferences(counts) if name == "preferences" else BalancedPreferences(counts)
    from despre_kg.learning.methods.triples import TripleScore

    return TripleScore(counts.triples, _FORMULAS[name])


def check_training(strategy: str, train: Path | None) -> None:
    """Refuse training data that the strategy would ignore."""
    if train and strategy not in SUPERVISED:
        raise InputError(
            f"the strategy {strategy} is not trained on labelled data; "
            f"use {' or '.join(SUPERVISED)}"
        )


def _supervised(name: str, counts: "Counts", train: Path | None, encoding: str | None) -> "Method":
    from despre_kg.graph.lexicon import load_lexicon
    from despre_kg.learning.labelled import read_training
    from despre_kg.learning.methods.collins_brooks import CollinsBrooks
    from despre_kg.learning.supervised import shipped_training
    from despre_kg.learning.wordnet import WordNet

    training, weights = (read_training(train, encoding), None) if train else shipped_training()
    if name == "collins-brooks":
        return CollinsBrooks(training)
    from despre_kg.learning.methods.svm import Features, Svm, fit

    features = Features(counts, WordNet(load_lexicon()))
    return Svm(features, weights or fit(features, training))
