"""Gathers labelled prepositions from the treebank, the sense files and training/data."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from despre_kg.evaluation.label_files import read_labels
from training.labels.keys import Finder
from training.labels.sets import lines_of
from training.treebank import GoldTree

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


def treebank_labels(trees: list[GoldTree]) -> Labels:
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


def read_hashed(path: Path, paragraphs: Iterable[str]) -> Iterator[tuple[str, int, Label]]:
    """Read labels that name a sentence by its hash. Those whose sentence is gone are counted."""
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()[1:]]
    texts = Finder(key for key, _, _ in rows).among(paragraphs)
    if lost := sum(key not in texts for key, _, _ in rows):
        print(f"{path.name}: the corpora lack the sentences of {lost} of {len(rows)} labels")
    for key, start, senses in rows:
        if key in texts:
            yield texts[key], int(start), Label(path.stem, tuple(senses.split(",")))


def training_labels(data: Path, trees: list[GoldTree]) -> Labels:
    """Return every label that may be fitted on."""
    labels = treebank_labels(trees)
    for name, paragraphs in (
        ("ancora", (tree.text for tree in trees)),
        ("tatoeba", lines_of([data / "text/tatoeba.txt.xz"])),
        ("genres", lines_of(data.glob("text/genres/*.xz"))),
    ):
        add_senses(labels, read_hashed(OURS / f"senses-{name}.tsv", paragraphs))
    for path in [*sorted(OURS.glob("written-*.txt")), *sorted(data.glob("senses/train-*.jsonl"))]:
        add_senses(labels, read_labelled(path))
    return labels
