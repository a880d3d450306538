"""Reads the sets of labels in training/data/senses, and gives them their sentences."""

import json
import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path

from training.labels.keys import Finder, JsonLabel, with_text

SETS = Path(__file__).parents[1] / "data" / "senses"
HELD_OUT = "held-out.txt.xz"  # the paragraphs that hold a sentence of a dev set


def read_sets(folder: Path = SETS) -> dict[str, list[JsonLabel]]:
    """Return each set by its file's name."""
    return {
        path.name: list(map(json.loads, path.read_text(encoding="utf-8").splitlines()))
        for path in sorted(folder.glob("*.jsonl"))
    }


def as_lines(labels: list[JsonLabel]) -> str:
    """Return labels as JSON lines."""
    return "".join(json.dumps(label, ensure_ascii=False) + "\n" for label in labels)


def joined(sets: dict[str, list[JsonLabel]], data: Path) -> dict[str, list[JsonLabel]]:
    """Return the labels whose sentences are ours or are found in a data folder, with their text."""
    keys = (
        label["sentence"] for labels in sets.values() for label in labels if "text" not in label
    )
    texts = Finder(keys).among(_paragraphs(data))
    return {
        name: [
            label if "text" in label else with_text(label, texts[label["sentence"]])
            for label in labels
            if "text" in label or label["sentence"] in texts
        ]
        for name, labels in sets.items()
    }


def lines_of(paths: Iterable[Path]) -> Iterator[str]:
    """Yield the lines of some .xz files, without their ends."""
    for path in paths:
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            yield from (line.rstrip("\n") for line in lines)


def _paragraphs(data: Path) -> Iterator[str]:
    for line in lines_of(sorted(data.glob("treebanks/*.conllu.xz"))):
        if line.startswith("# text = "):
            yield line.removeprefix("# text = ")
    for pattern in (HELD_OUT, "text/tatoeba.txt.xz", "text/genres/*.xz"):
        yield from lines_of(sorted(data.glob(pattern)))
