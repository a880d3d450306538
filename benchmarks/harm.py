"""Makes rules that break a development sentence, and counts those that `ontology impact` exposes.

Usage: python benchmarks/harm.py DATA [--rules N]

Each rule is one that a user might write for a labelled phrase: its two words or their classes, and
its sense. It is harmful if it also fits a phrase that has another sense, and that is read rightly.
"""

import argparse
import gc
import random
from collections import Counter, defaultdict
from itertools import product
from pathlib import Path

import despre_kg
from despre_kg.evaluation.label_files import read_labels
from despre_kg.formats.reading import read_text
from despre_kg.graph.frames import Frame, Slot
from despre_kg.graph.vocabulary import BROAD, WN
from despre_kg.workbench.bench import Bench, workings
from despre_kg.workbench.impact.shipped import ShippedSentences
from despre_kg.workbench.ladders import Ladders, is_class
from despre_kg.workbench.teaching.drafts import NAMESPACE, Draft, amended
from despre_kg.workbench.teaching.witnesses import witnesses

SETS = ("dev-running", "dev-edited", "dev-everyday")


def harmful_rules(read, ladders):
    """Map each (sense, agent, passive) to the senses of the phrases that it breaks."""
    rules, phrases = set(), defaultdict(list)
    for witness in read:
        winner = workings(witness.found)[2]
        if winner and witness.label.senses and not witness.wrong:
            lexemes = winner.candidate.agent.lexeme, winner.candidate.passive.lexeme
            phrases[witness.found.lemma].append((witness, *map(ladders.met, lexemes)))
            rungs = [
                [r for r in ladders.of(x, "").rungs if r not in BROAD and not r.startswith(WN)]
                for x in lexemes
            ]
            rules |= {(winner.support.sense, *pair) for pair in product(*rungs)}
    broken = {
        (sense, agent, passive): {
            witness.found.sense
            for witness, agents, passives in phrases[sense.preposition]
            if agent in agents and passive in passives and sense.id not in witness.label.senses
        }
        for sense, agent, passive in sorted(rules, key=lambda rule: (rule[0].id, rule[1:]))
    }
    return {rule: senses for rule, senses in broken.items() if senses}


def slot(rung):
    return Slot(classes=frozenset([rung])) if is_class(rung) else Slot(lemmas=frozenset([rung]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--rules", type=int, default=40, help="of each kind")
    args = parser.parse_args()
    gc.set_threshold(1_000_000)  # as the command does
    analyzer = despre_kg.load()
    shipped, sentences = analyzer._knowledge, ShippedSentences(Bench(analyzer))
    files = [args.data / f"senses/{name}.jsonl" for name in SETS]
    labels = [label for file in files for label in read_labels(read_text(file), file.name)]
    rules = harmful_rules(witnesses(analyzer, labels), Ladders(shipped.taxonomy))
    for kind, classes in (("a lemma and a class", 1), ("two classes", 2)):
        of_kind = [rule for rule in rules if sum(map(is_class, rule[1:])) == classes]
        found = Counter()
        for rule in random.Random(0).sample(of_kind, args.rules):
            sense, *slots = rule[0], *map(slot, rule[1:])
            frame = Frame(NAMESPACE + "f", sense, *slots, frozenset(), None, None, 0.0, False, ())
            impact = sentences.impact(shipped, amended(shipped, [Draft(frame, "", "", ())]))
            is_broken = any(change.verdict == "broken" for change in impact.changes)
            found["a broken sentence"] += is_broken
            found["only a pair that had the broken sense"] += not is_broken and any(
                pair.sense in rules[rule] for pair in impact.pairs
            )
        print(f"{args.rules} rules of {kind}:", ", ".join(f"{n} by {x}" for x, n in found.items()))


if __name__ == "__main__":
    main()
