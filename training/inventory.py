"""The tags, labels and senses that a network chooses among."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from despre_kg.parsing.model import NAME_KINDS
from despre_kg.parsing.wordforms import pack, unpack, verb_feats
from training.augmentation.clauses import PRONOUN_FEATS, Sentence
from training.treebank import GoldTree

IGNORED = -100
NAME_TAGS = {"person": "np0000p", "place": "np0000l", "organization": "np0000o", "other": "np0000a"}
_NAME_KINDS = {NAME_TAGS[kind]: at for at, kind in enumerate(NAME_KINDS)}
_NAMES = ("tags", "labels", "senses")
_PERSONS = ("1s", "2s", "3s", "1p", "2p", "3p")
_TENSES = ("pres", "past", "impf", "fut", "cond", "subj", "subi", "imp")


@dataclass
class Inventory:
    """A tag is a UPOS and its features. The first label is `root`."""

    tags: list[str]
    labels: list[str]
    senses: list[str]

    @classmethod
    def of(cls, arrays: Mapping[str, np.ndarray]) -> "Inventory":
        """Return a stored network's inventory."""
        return cls(*(unpack(arrays[name]) for name in _NAMES))

    def arrays(self) -> dict[str, np.ndarray]:
        return {name: pack(getattr(self, name)) for name in _NAMES}

    @cached_property
    def _numbers(self) -> list[dict[str, int]]:
        return [{name: at for at, name in enumerate(names)} for names in (self.tags, self.labels)]

    def targets(self, sentence: Sentence) -> list[tuple[int, int, int, int]]:
        """Return the number of each word's tag, name kind, head and label, or IGNORED."""
        (tags, labels), ids = self._numbers, {n: at for at, n in enumerate([None, *sentence])}
        return [
            (
                tags.get(f"{n.upos} {n.feats}", IGNORED),
                _NAME_KINDS.get(n.xpos, IGNORED) if n.upos == "PROPN" else IGNORED,
                ids[n.head] if n.trusted else IGNORED,
                labels.get(n.deprel, IGNORED),
            )
            for n in sentence
        ]


def inventory_of(trees: list[GoldTree], senses: Iterable[str]) -> Inventory:
    """Return a treebank's tags and labels, with the verb forms and pronouns that news lacks."""
    nodes = [node for tree in trees for node in tree.nodes]
    tags = {f"{node.upos} {node.feats}" for node in nodes} | {"PRON " + f for f in PRONOUN_FEATS}
    tags |= {
        f"{upos} {verb_feats(f'V:{tense}{person}')}"
        for upos in ("VERB", "AUX")
        for tense in _TENSES
        for person in _PERSONS
    }
    labels = {node.deprel for node in nodes} - {"root"}
    return Inventory(sorted(tags), ["root", *sorted(labels)], sorted(senses))
