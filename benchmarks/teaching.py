"""Teaches the misses on half of dev-running's sentences, and scores the other half and other sets.

Usage: python benchmarks/teaching.py DATA [--set NAME] [--seed N] [--parser NAME] [--no-treebank]
                                          [--only-halves] [--keep DIR]

It does so for each half in turn. The halves are the odd and the even sentences, or with
--seed are drawn at random. --set halves another of the development sets.
"""

import argparse
import gc
import random
import tempfile
import time
from pathlib import Path

import despre_kg
from despre_kg.evaluation.attachment import evaluate_attachment
from despre_kg.evaluation.label_files import read_labels
from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.evaluation.senses import evaluate_senses
from despre_kg.formats.conllu_reader import conllu_lines, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.teaching.draft_turtle import drafts_turtle, empty_extension
from despre_kg.workbench.teaching.teacher import teach
from despre_kg.workbench.teaching.witnesses import witnesses

CHECKS = ("sense", "relation", "head")
SETS = ("dev-running", "dev-edited", "dev-everyday", "dev-pairs")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--set", choices=SETS, default=SETS[0])
    parser.add_argument("--seed", type=int)
    parser.add_argument("--parser", default="builtin")
    parser.add_argument("--only-halves", action="store_true", help="leave out the other sets")
    parser.add_argument("--no-treebank", action="store_true", help="leave out ancora-dev")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the taught files here")
    args = parser.parse_args()
    gc.set_threshold(1_000_000)  # as the command does
    analyzer = despre_kg.load(parser=args.parser)
    bench, shipped = Bench(analyzer), analyzer._knowledge
    sets = {
        name: validated(
            read_labels(read_text(args.data / f"senses/{name}.jsonl"), name), shipped.ontology
        )
        for name in SETS
    }
    halved = sets.pop(args.set)
    sets = {} if args.only_halves else sets
    texts = list(dict.fromkeys(label.text for label in halved))
    if args.seed is not None:
        random.Random(args.seed).shuffle(texts)
    odd = set(texts[::2])
    halves = [[label for label in halved if (label.text in odd) == is_] for is_ in (True, False)]
    path = args.data / "treebanks/ancora-dev.conllu.xz"
    trees = [] if args.no_treebank else list(read_conllu(conllu_lines(read_text(path)), path.name))

    def scores(knowledge, sets, trees=()):
        reader, found = bench.analyzer(knowledge), {}
        for name, labels in sets.items():
            own = evaluate_senses(labels, reader, frozenset()).scores
            found |= {f"{name} {check}": own[check] for check in CHECKS if check in own}
        if trees:
            found["ancora-dev plain"] = evaluate_attachment(trees, reader).scores["plain"][
                "accuracy"
            ]
        return found

    others = scores(shipped, sets, trees)
    for number, (taught, held_out) in enumerate((halves, halves[::-1]), 1):
        began = time.process_time()
        teaching = teach(bench, shipped, taught)
        seconds = time.process_time() - began
        with tempfile.TemporaryDirectory() as scratch:
            file = (args.keep or Path(scratch)) / f"taught-{number}.ttl"
            turtle = drafts_turtle(teaching.drafts, shipped)
            file.write_text(f"{empty_extension(turtle)}\n{turtle}", encoding="utf-8")
            knowledge = Knowledge(None, [file])
        wrong = [w.label for w in witnesses(bench.analyzer(knowledge), taught) if w.wrong]
        misses = len(teaching.misses)
        print(
            f"half {number}: {misses} misses in {len(taught)} labels, {len(wrong)} left: "
            f"{100 * (misses - len(wrong)) / misses:.1f}% mended, "
            f"by {len(teaching.drafts)} drafts, in {seconds:.1f} CPU seconds"
        )
        for label in wrong:
            print(f"  {label.place}: {teaching.refusals.get(label, 'WRONG WITH NO REASON GIVEN')}")
        before = scores(shipped, {"other half": held_out}) | others
        after = scores(knowledge, {"other half": held_out} | sets, trees)
        for name, old in before.items():
            print(f"  {name:24} {old:6.2f} → {after[name]:6.2f}  {after[name] - old:+.2f}")


if __name__ == "__main__":
    main()
