"""Sentences with a word that is spelt like a commoner one: *como* peras, el *sobre*."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from despre_kg.common.spelling import cased_like
from despre_kg.parsing.wordforms import verb_cell
from training.augmentation.clauses import Augmenter, Sentence, copy_of
from training.wordlist.conjugation import Paradigm

_CELLS = ("pres1s", "pres2s", "pres3s", "past3s", "imp2s", "imp3s")
_MIN_CLAUSES = 4  # fewer, and the verb is too rare to be worth the confusion
_LIKE_PREPOSITIONS = [
    ("como", "V:pres1s"),
    ("bajo", "V:pres1s"),
    ("para", "V:pres3s"),
    ("entre", "V:subj3s"),
    ("sobre", "V:subj3s"),
    ("sobre", "NOUN Gender=Masc|Number=Sing"),
    ("bajo", "NOUN Gender=Masc|Number=Sing"),
    ("bajo", "ADJ Gender=Masc|Number=Sing"),
    ("vía", "NOUN Gender=Fem|Number=Sing"),
]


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


def with_preposition_homographs(sentences: list[Sentence], count: int, seed: int) -> list[Sentence]:
    """Swap one word for one of the same form that is spelt like a preposition: *el sobre*."""
    places = defaultdict(list)
    for sentence in sentences:
        for at, node in enumerate(sentence if len(sentence) <= 16 else []):
            if node.upos == "VERB":
                places[verb_cell(node.feats)].append((sentence, at))
            elif node.upos == "ADJ" or (at and sentence[at - 1].upos == "DET"):
                places[f"{node.upos} {node.feats}"].append((sentence, at))
    picker, changed = random.Random(seed), []
    for form, cell in picker.choices(_LIKE_PREPOSITIONS, k=count):
        sentence, at = picker.choice(places[cell])
        changed.append(copy_of(sentence))
        changed[-1][at].form = cased_like(sentence[at].form, form)
    return changed
