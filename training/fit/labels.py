"""Gathers labelled prepositions from the treebank, the sense files and training/data."""

import json
import lzma
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from training.treebank import Tree

OURS = Path(__file__).parent.parent / "data"
_MARK = re.compile(r"\*|\[(\S+) ([^]]+)\]")


@dataclass
class Label:
    """What is known about the preposition at an offset. Heads and objects are offsets too."""

    source: str
    senses: tuple[str, ...] = ()
    head: int | None = None
    object: int | None = None
    role: str = ""

    @property
    def is_natural(self) -> bool:
        """Whether the sentence was found in a corpus, and not written to show a sense."""
        return not self.source.startswith("written") and not self.is_pair

    @property
    def is_pair(self) -> bool:
        """Whether the sentence is one of a minimal pair."""
        return self.source.endswith("pairs")


Labels = dict[str, dict[int, Label]]  # by sentence, then by the preposition's offset


def treebank_labels(trees: list[Tree]) -> Labels:
    """Return the head and the role of every prepositional phrase of a treebank."""
    labels: Labels = defaultdict(dict)
    for tree in trees:
        for node in tree.nodes:
            object_ = node.head
            if node.deprel in ("case", "mark") and object_ and object_.head:
                role = f"{object_.misc.get('Func', '')} {object_.misc.get('ArgTem', '')}".strip()
                labels[tree.text][node.start] = Label(
                    "treebank", (), object_.head.start, object_.start, role
                )
    return labels


def add_senses(labels: Labels, items: Iterator[tuple[str, int, Label]]) -> None:
    """Add labels, joining each to what is known of the same preposition."""
    for text, start, label in items:
        known = labels[text].setdefault(start, label)
        known.senses, known.source = label.senses, label.source


def read_jsonl(path: Path) -> Iterator[tuple[str, int, Label]]:
    """Read a file of labelled prepositions."""
    for line in path.read_text(encoding="utf-8").splitlines():
        item = json.loads(line)
        yield (
            item["text"],
            item["start"],
            Label(path.stem, tuple(item["senses"]), item.get("head_start")),
        )


def read_stand_off(path: Path, texts: dict[str, str]) -> Iterator[tuple[str, int, Label]]:
    """Read labels that point into a corpus which the project does not hold."""
    for line in path.read_text(encoding="utf-8").splitlines()[1:]:
        key, start, senses = line.split("\t")
        yield texts[key], int(start), Label(path.stem, tuple(senses.split(",")))


def read_written(path: Path) -> Iterator[tuple[str, int, Label]]:
    """Read lines such as `Comimos *arroz [con con.7] pollo.`, where * marks the head."""
    for line in path.read_text(encoding="utf-8").splitlines():
        text, done, head, found = "", 0, None, []
        for mark in _MARK.finditer(line):
            text, done = text + line[done : mark.start()], mark.end()
            if mark[0] == "*":
                head = len(text)
            else:
                found.append((len(text), tuple(mark[2].split(","))))
                text += mark[1]
        for start, senses in found:
            yield (
                text + line[done:],
                start,
                Label(path.stem, senses, head if len(found) == 1 else None),
            )


def training_labels(data: Path, trees: list[Tree]) -> Labels:
    """Return every label that may be fitted on."""
    labels = treebank_labels(trees)
    with lzma.open(data / "text/tatoeba.txt.xz", "rt", encoding="utf-8") as lines:
        tatoeba = {str(number): line.rstrip("\n") for number, line in enumerate(lines, 1)}
    add_senses(labels, read_stand_off(OURS / "senses-ancora.tsv", {t.id: t.text for t in trees}))
    add_senses(labels, read_stand_off(OURS / "senses-tatoeba.tsv", tatoeba))
    for path in sorted(OURS.glob("written-*.txt")):
        add_senses(labels, read_written(path))
    for path in sorted(data.glob("senses/train-*.jsonl")):
        add_senses(labels, read_jsonl(path))
    return labels
