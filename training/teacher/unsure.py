"""List the prepositions of text/genres whose sense the teacher is least sure of, to be labelled.

The first three columns are those of training/data/senses-genres.tsv.
"""

import argparse
import lzma
import math
import random
from collections.abc import Iterator
from pathlib import Path

from despre_kg.common.resources import DATA
from despre_kg.parse import Parse
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.large.tuned import LargeModel
from training.labels.keys import key_of

SURE = 0.7
SHORTEST, LONGEST = 5, 40  # words; a long sentence costs much training for each label


def _unsure(parse: Parse) -> Iterator[tuple[int, list[str]]]:
    """Yield the offset and best senses of each that is outside a name or a compound."""
    for id_, odds in parse.sense_odds.items():
        word = parse.words[id_ - 1]
        if word.upos != "ADP" or word.deprel not in ("case", "mark"):
            continue
        is_part = parse.words[word.head - 1].deprel == "flat" or any(
            w.head == id_ for w in parse.words
        )
        if not is_part and 1 / sum(map(math.exp, odds.values())) < SURE:
            yield word.start, sorted(odds, key=odds.__getitem__, reverse=True)[:3]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.teacher.unsure", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds text/genres/")
    parser.add_argument("--teacher", type=Path, default=DATA / "large.npz")
    parser.add_argument("--each", type=int, default=200, help="prepositions of each genre")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    teacher = BuiltinParser(LargeModel(args.teacher))
    for path in sorted(args.data.glob("text/genres/*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as file:
            lines, found = list(file), 0
        random.Random(args.seed).shuffle(lines)
        while lines and found < args.each:
            for parse in teacher.parse(lines.pop()):
                for start, senses in (
                    _unsure(parse) if SHORTEST <= len(parse.words) <= LONGEST else ()
                ):
                    print(key_of(parse.text), start, ",".join(senses), parse.text, sep="\t")
                    found += 1


if __name__ == "__main__":
    main()
