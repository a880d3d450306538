"""Mixes the kinds of made sentence."""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from despre_kg.common.resources import DATA
from despre_kg.parsing.wordforms import WordForms
from despre_kg.parsing.wordlist import read_arrays
from training.augmentation.clauses import Augmenter, Sentence
from training.augmentation.homographs import homograph_clauses, with_preposition_homographs
from training.augmentation.typist import Typist
from training.wordlist.conjugation import Paradigm


def shipped_paradigms() -> dict[str, Paradigm]:
    """Return the verbs that the table of word forms has in every cell."""
    arrays = read_arrays(DATA / "wordlist.npz")
    forms, verbs = WordForms(arrays), defaultdict[str, Paradigm](dict)
    for key in np.unique(arrays["form_keys"]).tolist():
        for form, lemma, cell, _ in forms.readings(key.decode("latin-1")):
            if cell.startswith("V:") and (cell != "V:part" or form.endswith("o")):
                verbs[lemma].setdefault(cell[2:], form)
    return {verb: cells for verb, cells in verbs.items() if cells.keys() >= verbs["cantar"].keys()}


def everyday_sentences(
    trees: list[Sentence], paradigms: Mapping[str, Paradigm], count: int, seed: int
) -> Iterator[Sentence]:
    """Yield about `count` short sentences made from some trees, a part carelessly typed."""
    augmenter, picker = Augmenter(paradigms, seed), random.Random(seed)
    clauses = list(filter(None, map(augmenter.everyday, picker.choices(trees, k=4 * count))))
    made = [
        *clauses[: count // 2],
        *map(augmenter.fragment, picker.choices(trees, k=count // 6)),
        *homograph_clauses(trees, paradigms, count // 4, seed),
        *with_preposition_homographs(clauses + trees, count // 25, seed),
        *Typist(clauses, trees, seed).sentences(count // 60),
    ]
    return (augmenter.retyped(sentence, 0.25) for sentence in made if sentence)
