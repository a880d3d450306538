"""Sentences with no trees, on which the student learns to answer as the teacher does."""

import json
import lzma
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from despre_kg.common.spelling import fold
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.sentences import split_sentences
from despre_kg.parsing.splitting import WordSplitter
from despre_kg.parsing.wordforms import WordForms
from training.fit.labels import OURS, read_written
from training.parser.augment import Sentence
from training.treebank import Node

# Lines drawn in each epoch: about 350,000, 100,000, 100,000 and 70,000 words.
DRAWN = {"parlamint": 3700, "eltec": 2200, "tatoeba": 14_000, "ours": 7000}
RESPELT, SWAP_RATE = 4500, 0.3  # news sentences in each epoch, and the share of their nouns changed
MAX_WORDS = 120
_SWAPPED = ("NOUN", "PROPN", "ADJ", "VERB", "NUM")


def unlabelled_texts(data: Path) -> dict[str, list[str]]:
    """Return the lines of each corpus and our own sentences, less those that are measured on."""
    texts = {}
    for name in DRAWN.keys() - {"ours"}:
        with lzma.open(data / f"text/{name}.txt.xz", "rt", encoding="utf-8") as lines:
            texts[name] = lines.read().splitlines()
    ours = {text for path in OURS.glob("written-*.txt") for text, _, _ in read_written(path)}
    ontology = Knowledge().ontology
    marked = [text for frame in ontology.frames for text in frame.examples]
    marked += [text for expression in ontology.expressions for text in expression.examples]
    ours |= {text.replace("[", "").replace("]", "") for text in marked}
    texts["ours"] = sorted(ours)
    held_out = {
        _key(json.loads(line)["text"])
        for path in (data / "senses").glob("*.jsonl")
        if not path.name.startswith("train")
        for line in path.read_text(encoding="utf-8").splitlines()
    }
    for name in ("tatoeba", "ours"):
        texts[name] = [text for text in texts[name] if _key(text) not in held_out]
    return texts


def _key(text: str) -> str:
    return fold(text).strip("¿¡.?! ")


class Unlabelled:
    """Draws raw text, and makes more news from the treebank, since the corpora have none."""

    def __init__(
        self, texts: dict[str, list[str]], treebank: list[Sentence], forms: WordForms
    ) -> None:
        self._texts, self._treebank, self._splitter = texts, treebank, WordSplitter(forms)
        self._alike: dict[tuple[str, str], list[str]] = defaultdict(list)
        for node in (node for sentence in treebank for node in sentence):
            self._alike[node.upos, node.feats].append(node.form)

    def draw(self, seed: int) -> Iterator[Sentence]:
        """Yield one epoch's sentences. Their tags and heads mean nothing."""
        picker = random.Random(seed)
        for name, count in DRAWN.items():
            for text in picker.choices(self._texts[name], k=count):
                for spans in split_sentences(text, warn=False):
                    words = self._splitter.split(text, spans).words
                    if len(words) <= MAX_WORDS:
                        yield [_bare(*word) for word in words]
        for sentence in picker.choices(self._treebank, k=RESPELT):
            yield [_bare(self._swapped(node, picker).form, node.enclitic) for node in sentence]

    def _swapped(self, node: Node, picker: random.Random) -> Node:
        if node.upos in _SWAPPED and picker.random() < SWAP_RATE:
            return replace(node, form=picker.choice(self._alike[node.upos, node.feats]))
        return node


def _bare(form: str, enclitic: bool) -> Node:
    return Node(form, "", "", "", "", enclitic=enclitic, trusted=False)
