"""Lets the parser label everyday sentences, to learn their vocabulary from the sure ones."""

from collections.abc import Iterable, Iterator

import numpy as np

from despre_kg.parse import Parse
from despre_kg.parsing.builtin import BuiltinParser
from training.parser.augment import Sentence
from training.treebank import Node

SURE_ARC, SURE_SENTENCE = 0.9, 0.45


def self_labelled(parser: BuiltinParser, texts: Iterable[str]) -> Iterator[Sentence]:
    """Yield the trees that the parser is sure of and that the table of word forms allows."""
    for _, parse in parser.parse_all(texts, lines=True):
        heads = [word.head for word in parse.words]
        sureness = np.exp(parse.head_scores[np.arange(len(heads)), heads])
        if sureness.min() > SURE_SENTENCE and _plausible(parse, parser):
            yield _nodes(parse, sureness)


def _plausible(parse: Parse, parser: BuiltinParser) -> bool:
    """Whether there is a finite verb, and no word has a tag that its form rules out."""
    for word in parse.words:
        cells = {
            r.cell
            for r in parser.model.forms.readings(word.text.lower())
            if r.form == word.text.lower()
        }
        verbal = {cell for cell in cells if cell.startswith("V:")}
        if word.upos == "VERB" and not verbal:
            return False
        if word.upos in ("NOUN", "PROPN") and verbal and cells == verbal and "V:part" not in cells:
            return False
    return any("VerbForm=Fin" in word.feats for word in parse.words)


def _nodes(parse: Parse, sureness: np.ndarray) -> Sentence:
    words = parse.words
    nodes = [
        Node(
            w.text,
            w.lemma,
            w.upos,
            w.feats,
            w.deprel,
            trusted=bool(sure > SURE_ARC),
            enclitic=w.upos == "PRON"
            and w.id > 1
            and words[w.id - 2].start == w.start
            and words[w.id - 2].upos != "ADP",
        )
        for w, sure in zip(words, sureness, strict=True)
    ]
    for node, word in zip(nodes, words, strict=True):
        node.head = nodes[word.head - 1] if word.head else None
    return nodes
