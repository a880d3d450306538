"""Gathers labelled prepositions from the treebank, the sense files and training/data."""

import lzma
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from despre_kg.evaluation.label_files import read_labels
from training.treebank import Tree

TEACHER = "teacher"
OURS = Path(__file__).parent.parent / "data"


@dataclass
class Label:
    """What is known about the preposition at an offset. Heads and objects are offsets too."""

    source: str
    senses: tuple[str, ...] = ()
    head: int | None = None
    object: int | None = None

    @property
    def is_pair(self) -> bool:
        """Whether the sentence is one of a minimal pair."""
        return self.source.endswith("pairs")


Labels = dict[str, dict[int, Label]]  # by sentence, then by the preposition's offset


def treebank_labels(trees: list[Tree]) -> Labels:
    """Return the head of every prepositional phrase of a treebank."""
    labels: Labels = defaultdict(dict)
    for tree in trees:
        for node in tree.nodes:
            object_ = node.head
            if node.deprel in ("case", "mark") and object_ and object_.head:
                labels[tree.text][node.start] = Label(
                    "treebank", (), object_.head.start, object_.start
                )
    return labels


def add_senses(labels: Labels, items: Iterator[tuple[str, int, Label]]) -> None:
    """Add labels, joining each to what is known of the same preposition."""
    for text, start, label in items:
        known = labels[text].setdefault(start, label)
        known.senses, known.source = label.senses, label.source


def read_labelled(path: Path) -> Iterator[tuple[str, int, Label]]:
    """Read marked text or labelled JSON lines. Expressions, which have no sense, are left out."""
    for label in read_labels(path.read_text(encoding="utf-8"), str(path)):
        if label.senses:
            yield label.text, label.start, Label(path.stem, label.senses, label.head_start)


def read_stand_off(path: Path, texts: dict[str, str]) -> Iterator[tuple[str, int, Label]]:
    """Read labels that point into a corpus which the project does not hold."""
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        key, start, senses = line.split("\t")
        yield texts[key], int(start), Label(path.stem, tuple(senses.split(",")))


def read_genres(path: Path, data: Path) -> Iterator[tuple[str, int, Label]]:
    """Read labels that point to a sentence by its genre, its line, and its offsets there."""
    lines = cache(lambda genre: _lines(data / f"text/genres/{genre}.txt.xz"))
    for row in path.read_text(encoding="utf-8").splitlines()[1:]:
        genre, line, first, end, start, senses = row.split("\t")
        text = lines(genre)[int(line) - 1][int(first) : int(end)]
        yield text, int(start), Label(path.stem, tuple(senses.split(",")))


def _lines(path: Path) -> list[str]:
    with lzma.open(path, "rt", encoding="utf-8") as file:
        return [line.rstrip("\n") for line in file]


def training_labels(data: Path, trees: list[Tree]) -> Labels:
    """Return every label that may be fitted on."""
    labels = treebank_labels(trees)
    tatoeba = {str(n): line for n, line in enumerate(_lines(data / "text/tatoeba.txt.xz"), 1)}
    add_senses(labels, read_stand_off(OURS / "senses-ancora.tsv", {t.id: t.text for t in trees}))
    add_senses(labels, read_stand_off(OURS / "senses-tatoeba.tsv", tatoeba))
    add_senses(labels, read_genres(OURS / "senses-genres.tsv", data))
    for path in [*sorted(OURS.glob("written-*.txt")), *sorted(data.glob("senses/train-*.jsonl"))]:
        add_senses(labels, read_labelled(path))
    return labels
