"""What the teacher learns from: trees, and sentences that have only a sense and perhaps a head."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import despre_kg
from training.augmentation.clauses import Sentence
from training.fit.labels import Label, Labels, add_senses, read_labelled, training_labels
from training.treebank import GoldTree, Node, read_treebank


def labelled_sentences(data: Path, trees: list[GoldTree]) -> dict[str, list[Sentence]]:
    """Give the trees their senses, and return the other labelled sentences by their source."""
    labels = training_labels(data, trees)
    for tree in trees:
        for node in tree.nodes:
            if (label := labels[tree.text].get(node.start)) and node.upos != "DET":
                node.senses = label.senses
    texts = sorted(labels.keys() - {tree.text for tree in trees})
    found: dict[str, list[Sentence]] = {}
    for text, document in zip(texts, despre_kg.load().pipe(texts, lines=True), strict=True):
        source = next(iter(labels[text].values())).source
        found.setdefault(source, []).append(_marked(document.sentences[0], labels[text]))
    return found


def dev_sentences(data: Path) -> list[Sentence]:
    """Return some trees and some senses, on which to watch the training."""
    labels: Labels = defaultdict(dict)
    add_senses(labels, read_labelled(data / "senses/dev-running.jsonl"))
    documents = despre_kg.load().pipe(labels, lines=True)
    trees = read_treebank(data / "treebanks/ancora-dev-roles.conllu.xz")[::12]
    return [tree.nodes for tree in trees] + [
        _marked(d.sentences[0], labels[d.text]) for d in documents
    ]


def _marked(sentence: despre_kg.Sentence, labels: Mapping[int, Label]) -> Sentence:
    """The shipped parser only splits the words, and finds the object of a marked preposition."""
    nodes, at = list[Node](), dict[int, Node]()
    for word in sentence.words:
        enclitic = word.start in at and word.upos == "PRON" and nodes[-1].form.lower() != "con"
        nodes.append(Node(word.text, "", "", "", "", enclitic=enclitic, trusted=False))
        at.setdefault(word.start, nodes[-1])
    for start in labels.keys() & at.keys():
        at[start].senses = labels[start].senses
    for found in sentence.prepositions:
        label, object_ = labels.get(found.start), nodes[found.object.id - 1]
        head = at.get(label.head) if label and label.head is not None else None
        if head and head is not object_ and found.function != "predicate":
            object_.head, object_.trusted = head, True
            at[found.start].head, at[found.start].trusted = object_, True
    return nodes
