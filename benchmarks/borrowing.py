"""How often borrowed classes are right: rare known nouns are treated as if they were unknown.

python -m benchmarks.borrowing counts-full.npz
"""

import argparse
import random
from collections.abc import Iterable
from pathlib import Path

from despre_kg.graph.borrowing import borrowed
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.taxonomy import Origin
from despre_kg.graph.vocabulary import DK, NOUN
from despre_kg.learning.neighbours import KnownNeighbours, counted_nouns
from despre_kg.learning.storage import read_counts

SAMPLE = 2000
RARE = 100  # unknown nouns are seldom commoner, and common ones would flatter the method
_EASY = {NOUN, DK + "PhysicalEntity", DK + "Abstraction"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.borrowing", description=__doc__)
    parser.add_argument("counts", type=Path, help="not pruned")
    counts, taxonomy = read_counts(parser.parse_args().counts), Knowledge().taxonomy
    neighbours = KnownNeighbours(counts, taxonomy)

    def slot_classes(origins: Iterable[Origin]) -> set[str]:
        return {c for c in taxonomy.lexeme("", origins).classes if c.startswith(DK)} - _EASY

    nouns = [
        noun
        for noun in counted_nouns(counts)
        if counts.frequencies.count(f"{noun}/n") <= RARE
        and neighbours.has_evidence(noun)
        and taxonomy.look_up([noun], NOUN)
    ]
    hidden = random.Random(0).sample(nouns, min(SAMPLE, len(nouns)))
    answered = lent = right = 0
    for noun in hidden:
        classes = slot_classes(borrowed(taxonomy, noun, neighbours.of(noun)))
        answered, lent = answered + bool(classes), lent + len(classes)
        right += len(classes & slot_classes(taxonomy.look_up([noun], NOUN)))
    print(f"{len(hidden):,} hidden nouns; {answered / len(hidden):.1%} borrow a slot class")
    print(f"{lent:,} borrowed classes; {right / lent:.1%} are the noun's own")


if __name__ == "__main__":
    main()
