"""The sentences of each epoch: the treebank, the teacher's lessons, and what is made from both."""

import random
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from despre_kg.parse import Parse
from training.augmentation.clauses import Augmenter, Sentence, copy_of
from training.augmentation.everyday import everyday_sentences, shipped_paradigms
from training.inventory import NAME_TAGS
from training.teacher.lessons import LABELLED
from training.treebank import GoldTree, Node

TEMPERATURE = 1.4  # softens the teacher's odds, which then tell more about the second best
EVERYDAY = 12_000  # sentences made for each epoch
OWN_REPEATS = 2  # of our own labelled sentences, where meaning decides
RETYPED, SWAPPED = 0.08, 0.1  # of the sentences; of the treebank's names
_LEAST_ODDS = 0.02


class Curriculum:
    """The treebank keeps its own trees, and takes only senses from the teacher."""

    def __init__(self, trees: list[GoldTree], lessons: Iterable[tuple[str, Parse]]) -> None:
        self._treebank, self._paradigms = [tree.nodes for tree in trees], shipped_paradigms()
        self._taught: dict[str, list[Sentence]] = defaultdict(list)
        by_text = {tree.text: tree for tree in trees}
        for corpus, parse in lessons:
            nodes = _nodes(parse)
            if tree := by_text.get(parse.text):
                odds = {node.start: node.sense_odds for node in nodes if node.sense_odds}
                for node in tree.nodes:
                    node.sense_odds = odds.get(node.start)
            else:
                self._taught[corpus].append(nodes)
        self._alike: dict[str, list[str]] = defaultdict(list)
        for node in (node for sentence in self._treebank for node in sentence):
            if node.upos == "PROPN":
                self._alike[node.xpos].append(node.form)

    def epoch(self, seed: int) -> list[Sentence]:
        """Return one epoch's sentences."""
        picker, retyped = random.Random(seed), Augmenter(self._paradigms, seed).retyped
        sentences = [self._renamed(sentence, picker) for sentence in self._treebank]
        for corpus, taught in self._taught.items():
            sentences += taught * (OWN_REPEATS if corpus == LABELLED else 1)
        models = self._treebank + self._taught["tatoeba"]
        made = everyday_sentences(models, self._paradigms, EVERYDAY, seed)
        return [*(retyped(sentence, RETYPED) for sentence in sentences), *map(_plain, made)]

    def _renamed(self, sentence: Sentence, picker: random.Random) -> Sentence:
        """Swap some names, since the treebank comes back in every epoch."""
        places = [
            at for at, n in enumerate(sentence) if n.upos == "PROPN" and picker.random() < SWAPPED
        ]
        copy = copy_of(sentence) if places else sentence
        for at in places:
            copy[at].form = picker.choice(self._alike[copy[at].xpos])
        return copy


def _plain(sentence: Sentence) -> Sentence:
    """A made sentence may have another verb, and so other senses."""
    for node in sentence:
        node.sense_odds = None
    return sentence


def _nodes(parse: Parse) -> Sentence:
    words = parse.words
    nodes = [
        Node(
            w.text,
            w.lemma,
            w.upos,
            w.feats,
            w.deprel,
            start=w.start,
            xpos=NAME_TAGS[parse.name_kinds.get(w.id, "other")],
        )
        for w in words
    ]
    by_id: list[Node | None] = [None, *nodes]
    odds = np.exp(parse.head_scores.astype(np.float32) / TEMPERATURE)
    own = np.arange(len(words)), [word.head for word in words]
    first, odds[own] = odds[own], 0
    shares = odds.max(axis=1) / (odds.max(axis=1) + first + 1e-9)
    for word, node, rival, share in zip(
        words, nodes, odds.argmax(axis=1).tolist(), shares.tolist(), strict=True
    ):
        node.head, before = by_id[word.head], by_id[word.id - 1]
        node.rival = (by_id[rival], share) if share > _LEAST_ODDS else None
        node.enclitic = bool(before and before.start == word.start and before.upos != "ADP")
        if word.id in parse.sense_odds:
            node.sense_odds = _probabilities(parse.sense_odds[word.id])
    return nodes


def _probabilities(log_odds: Mapping[str, float]) -> dict[str, float]:
    odds = np.exp(np.array(list(log_odds.values())) / TEMPERATURE)
    return {s: p for s, p in zip(log_odds, (odds / odds.sum()).tolist(), strict=True) if p > 1e-3}
