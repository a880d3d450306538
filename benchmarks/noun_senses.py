"""Noun senses given the verb, and subjects told from objects, against a treebank's marks.

python -m benchmarks.noun_senses ancora-dev-roles.conllu.xz --work WORK
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import despre_kg
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.taxonomy import Origin, Taxonomy
from despre_kg.graph.vocabulary import DK, NOUN, WN
from training.lexicon.multiwordnet import read_rows
from training.lexicon.packages import MULTIWORDNET, WORDNET, fetch
from training.lexicon.synsets import read_wordnet
from training.lexicon.versions import map_versions
from training.treebank import GoldTree, Node, read_treebank


class Dependent(NamedTuple):
    """A noun below a verb."""

    noun: Node
    verb: Node
    role: str


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.noun_senses", description=__doc__)
    parser.add_argument("treebank", type=Path, help="with WN16 marks")
    parser.add_argument("--work", type=Path, required=True, help="as for training.lexicon")
    parser.add_argument("--statistics", type=Path, help="instead of the shipped counts")
    args = parser.parse_args()
    args.work.mkdir(parents=True, exist_ok=True)
    versions = map_versions(
        read_rows(fetch(MULTIWORDNET, args.work), "english"),
        read_wordnet(fetch(WORDNET, args.work), args.work),
    )
    knowledge, words = Knowledge(), despre_kg.load(statistics=args.statistics).words
    prepositions = {sense.preposition for sense in knowledge.ontology.senses.values()}
    found = [d for tree in read_treebank(args.treebank) for d in _dependents(tree, prepositions)]
    _senses(found, versions, words, knowledge.taxonomy)
    _subjects(found, words)


def _dependents(tree: GoldTree, prepositions: set[str]) -> Iterator[Dependent]:
    markers = {id(node.head): node.lemma.lower() for node in tree.nodes if node.deprel == "case"}
    for node in tree.nodes:
        if node.upos == "NOUN" and node.head and node.head.upos == "VERB":
            marker = markers.get(id(node), "")
            if role := {"nsubj": "subject", "obj": "object"}.get(node.deprel):
                if marker in ("", "a"):
                    yield Dependent(node, node.head, role)
            elif marker in prepositions:
                yield Dependent(node, node.head, marker)


def _senses(
    found: list[Dependent],
    versions: Mapping[str, str | None],
    words: despre_kg.Words,
    taxonomy: Taxonomy,
) -> None:
    def slot_classes(shares: Mapping[str, float]) -> set[str]:
        origins = [Origin("", synset, share) for synset, share in shares.items()]
        return {c for c in taxonomy.lexeme("", origins).classes if c.startswith(DK)} - {NOUN}

    right: dict[str, list[float]] = defaultdict(list)
    classes: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for noun, verb, role in found:
        gold = WN + (versions.get(f"{noun.misc.get('WN16')}-n") or "")
        senses = words.senses(noun.lemma, verb.lemma, role)
        if len(senses) < 2 or gold not in (sense.synset for sense in senses):
            continue
        usual = {sense.synset: sense.frequency for sense in senses}
        given = {sense.synset: sense.probability for sense in senses}
        alone = {synset: given[synset] / usual[synset] for synset in usual}
        right["chance"].append(1 / len(senses))
        for name, scores in (
            ("the verb alone", alone),
            ("the commonest sense", usual),
            ("`senses`: the verb and the frequencies", given),
        ):
            best = [s for s, score in scores.items() if score >= max(scores.values()) - 1e-9]
            right[name].append((gold in best) / len(best))
        true = slot_classes({gold: 1.0})
        for name, shares in (("without the verb", usual), ("with the verb", given)):
            fitted = slot_classes(shares)
            classes[name].append((len(fitted & true), len(fitted), len(true)))
    print(f"{len(right['chance']):,} ambiguous nouns\n\n| Sense chosen by | Right |\n|---|---|")
    for name, outcomes in right.items():
        print(f"| {name} | {100 * mean(outcomes):.1f} |")
    print("\n| Slot classes | Precision | Recall | F1 |\n|---|---|---|---|")
    for name, rows in classes.items():
        hits, offered, wanted = map(sum, zip(*rows, strict=True))
        figures = hits / offered, hits / wanted, 2 * hits / (offered + wanted)
        print(f"| {name} | {' | '.join(f'{100 * figure:.1f}' for figure in figures)} |")


def _subjects(found: list[Dependent], words: despre_kg.Words) -> None:
    objects = {id(verb): noun for noun, verb, role in found if role == "object"}
    outcomes = []
    for noun, verb, role in found:
        if role == "subject" and (object_ := objects.get(id(verb))):
            roles = words.roles(verb.lemma, noun.lemma.lower(), object_.lemma.lower())
            outcomes.append(
                0.5 if roles.probability == 0.5 else roles.subject == noun.lemma.lower()
            )
    print(f"\nthe subject, in {len(outcomes):,} pairs of nouns: {100 * mean(outcomes):.1f}% right")


if __name__ == "__main__":
    main()
