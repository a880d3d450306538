"""Clauses whose verb is spelt like a commoner word: *como* peras, *cocina* el arroz."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from training.parser.augment import Augmenter, Sentence
from training.parser.conjugation import Paradigm

_CELLS = ("pres1s", "pres2s", "pres3s", "past3s", "imp2s", "imp3s")
_MIN_CLAUSES = 4  # fewer, and the verb is too rare to be worth the confusion


def homograph_clauses(
    sentences: list[Sentence], paradigms: Mapping[str, Paradigm], count: int, seed: int
) -> Iterator[Sentence | None]:
    """Inflect real clauses so that their verb is a homograph, the commoner the more often."""
    others: Counter[str] = Counter()
    by_verb = defaultdict(list)
    for sentence in sentences:
        for node in sentence:
            if node.upos not in ("VERB", "AUX"):
                others[node.form] += 1
            elif node.head is None and node.upos == "VERB" and node.lemma in paradigms:
                by_verb[node.lemma].append(sentence)
    weights = {
        (verb, cell): (others[paradigms[verb][cell]] * min(len(clauses), 100)) ** 0.6
        for verb, clauses in by_verb.items()
        for cell in _CELLS
        if len(clauses) >= _MIN_CLAUSES
    }
    picker, augmenter = random.Random(seed), Augmenter(paradigms, seed)
    for verb, cell in picker.choices(list(weights), list(weights.values()), k=count):
        yield augmenter.everyday(picker.choice(by_verb[verb]), cell)
