"""List frames waiting to be written: slot conditions that cover labels which no frame covers."""

import argparse
import gc
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from despre_kg.graph.knowledge import Knowledge
from training.fit.corpus import training_examples
from training.fit.instances import Example

MIN_WORD_PAIRS = 4  # a frame must serve several different pairs of words
MIN_PRECISION = 0.15
Conditions = tuple[str, ...]


def conditions_of(example: Example) -> set[Conditions]:
    """Return every (agent, passive, form) that an example meets; "any" is no condition."""
    found = defaultdict(list)
    for role, kind, value in (
        c.split(" ", 2) for c in example.sense_choice.clues if c.count(" ") > 1
    ):
        if kind in ("mostly", "partly", "lemma"):
            found[role].append(f'"{value}"' if kind == "lemma" else value)
        elif kind == "is":
            found["form"].append(f"{role} {value}")
    return set(product(*(["any", *found[part]] for part in ("agent", "passive", "form"))))


def _words(example: Example) -> str:
    lemmas = [c.split(" ", 2)[2] for c in example.sense_choice.clues if " lemma " in c]
    return f" {example.preposition} ".join(lemmas)


def proposals(examples: list[Example], uncovered: list[Example]) -> Iterator[str]:
    """Cover one preposition's uncovered examples greedily, sense by sense."""
    met = {id(example): conditions_of(example) for example in examples}
    total = Counter(c for conditions in met.values() for c in conditions)
    for sense, _ in Counter(example.label.senses[0] for example in uncovered).most_common():
        right = Counter(c for e in examples if sense in e.label.senses for c in met[id(e)])
        left = {_words(e): met[id(e)] for e in uncovered if e.label.senses[0] == sense}
        while True:
            gain = Counter(c for conditions in left.values() for c in conditions)
            sound = [
                c
                for c, count in gain.items()
                if count >= MIN_WORD_PAIRS and right[c] >= MIN_PRECISION * total[c]
            ]
            if not sound:
                break
            best = max(sorted(sound), key=lambda c: gain[c] * right[c] / total[c])
            covered = [words for words, conditions in left.items() if best in conditions]
            left = {
                words: conditions for words, conditions in left.items() if best not in conditions
            }
            yield (
                f"{sense}\t{' / '.join(best)}\t+{len(covered)}\t{right[best]}/{total[best]}\t"
                + "; ".join(covered[:6])
            )
        if left:
            yield f"{sense}\t(the rest)\t{len(left)}\t\t" + "; ".join(list(left)[:25])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.fit.discover", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds treebanks/, text/, senses/")
    parser.add_argument("--work", type=Path, required=True, help="holds the teacher's lessons/")
    parser.add_argument("--share", type=float, default=0.6, help="of the lessons to look at")
    args = parser.parse_args()
    gc.disable()
    knowledge = Knowledge()
    sense_of = {frame.iri: frame.sense.id for frame in knowledge.ontology.frames}
    examples = list(training_examples(args.data, args.work, knowledge, args.share))
    uncovered = [
        e
        for e in examples
        if not any(sense_of[frame] in e.label.senses for frame in e.sense_choice.frames)
    ]
    print(f"{len(uncovered)} of {len(examples)} labels have no frame")
    print("sense\tagent / passive / form\tgain\tprecision\texamples")
    for lemma, _ in Counter(example.preposition for example in uncovered).most_common():
        print(
            *proposals(
                [e for e in examples if e.preposition == lemma],
                [e for e in uncovered if e.preposition == lemma],
            ),
            sep="\n",
        )


if __name__ == "__main__":
    main()
