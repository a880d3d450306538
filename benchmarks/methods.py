"""Coverage and precision of each statistical method, on a treebank's quadruples without *de*.

python -m benchmarks.methods ancora-dev.conllu.xz
"""

import argparse
from pathlib import Path

from despre_kg.evaluation.quadruple_scores import evaluate_quadruples
from despre_kg.learning.catalog import METHODS, load_method
from despre_kg.learning.quadruples import (
    Evidence,
    LabelledQuadruple,
    Method,
    Quadruple,
    Site,
    Weighing,
)
from despre_kg.parsing.builtin import BuiltinParser
from training.baselines import voted_quadruples


class Baseline:
    """Always answers `site`; without one, repeats the parser's vote."""

    def __init__(self, site: Site | None = None) -> None:
        self._site = site

    def weigh(self, quadruple: Quadruple) -> Weighing:
        site = self._site or quadruple.parser_vote
        return Weighing(Evidence(site == "verb", ""), Evidence(site == "noun", ""))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.methods", description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--statistics", type=Path, help="instead of the shipped counts")
    args = parser.parse_args()
    voted = [
        labelled
        for labelled in voted_quadruples(args.treebank, BuiltinParser())
        if labelled.quadruple.preposition != "de"
    ]
    bare = [
        LabelledQuadruple(quadruple._replace(parser_vote=None), site) for quadruple, site in voted
    ]
    print(f"{len(bare)} quadruples\n\n| Method | Coverage | Precision |\n|---|---|---|")
    _row("always the verb", Baseline("verb"), bare)
    for name in METHODS:
        if name != "triples":  # which is triples:S2
            method = load_method(name, args.statistics)
            _row(f"`{name}`", method, bare)
            if name == "svm":
                _row("`svm`, with the sentence", method, voted)
    _row("the parser's choice of the two", Baseline(), voted)


def _row(name: str, method: Method, gold: list[LabelledQuadruple]) -> None:
    scores = evaluate_quadruples(gold, method)
    print(f"| {name} | {scores['coverage']:.1f} | {scores['precision']:.1f} |", flush=True)


if __name__ == "__main__":
    main()
