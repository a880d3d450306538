"""Try other values for each part of a `Mix` in common/thresholds.py, and fit its calibration.

python benchmarks/mixing.py builtin|large TREEBANK.conllu... LABELS.jsonl...

It scores the prepositions that are found and have candidates, so its figures only compare.
"""

import sys
from pathlib import Path
from unittest.mock import patch

from sklearn.linear_model import LogisticRegression

from despre_kg.common.thresholds import LARGE_MIX, SMALL_MIX, Mix
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing import estimates
from despre_kg.disambiguation.choosing.decision import decide
from despre_kg.disambiguation.choosing.strategies import Combined
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parser
from despre_kg.parser_choice import network_parser
from training.fit.labels import Label, read_labelled, treebank_labels
from training.treebank import read_treebank

STEPS = (0, 0.5, 0.75, 1.5, 2.5)  # multiples of the present value
Asked = list[tuple[Question, Label]]


def questions_of(path: Path, parser: Parser, disambiguator: Disambiguator) -> Asked:
    labels: dict[str, dict[int, Label]] = {}
    if ".conllu" in path.name:
        labels = treebank_labels(read_treebank(path))
    else:
        for text, start, label in read_labelled(path):
            labels.setdefault(text, {})[start] = label
    asked, by_number = [], list(labels.values())
    for number, parse in parser.parse_all(labels, lines=True):
        syntax, questions = disambiguator.questions(parse)
        for question in questions:
            label = by_number[number].get(syntax.words[question.phrase.first].start)
            if label and len(question.candidates) > (not label.senses) and not question.unit:
                asked.append((question, label))
    return asked


def outcomes(
    asked: Asked, mix: Mix, disambiguator: Disambiguator
) -> tuple[list[bool], list[tuple[bool, float]]]:
    """Return whether each head is right, and whether each sense is, with its probability."""
    heads, senses = [], []
    with patch.multiple(estimates, SMALL_MIX=mix, LARGE_MIX=mix):
        found = list(estimates.estimates_of([question for question, _ in asked]))
    for (question, label), own in zip(asked, found, strict=True):
        decision = decide(question, own, Combined(), disambiguator.matcher)
        if label.head is not None:
            heads.append(question.syntax.words[decision.best_head].start == label.head)
        if label.senses and (winner := decision.winner(decision.best_head)):
            sense = winner.support.sense
            odds = sum(o.probability for o in decision.likely if o.support.sense is sense)
            senses.append((sense.id in label.senses, odds))
    return heads, senses


def report(name: str, sets: dict[str, Asked], mix: Mix, disambiguator: Disambiguator) -> None:
    cells = []
    for asked in sets.values():
        heads, senses = outcomes(asked, mix, disambiguator)
        shares = (heads, [right for right, _ in senses])
        cells.append(" ".join(f"{100 * sum(x) / len(x):5.1f}" if x else "    -" for x in shares))
    print(f"{name:24}", *cells, sep=" | ", flush=True)


def calibration(sets: dict[str, Asked], mix: Mix, disambiguator: Disambiguator) -> str:
    senses = [x for asked in sets.values() for x in outcomes(asked, mix, disambiguator)[1]]
    odds = [[estimates.log_odds(probability)] for _, probability in senses]
    curve = LogisticRegression().fit(odds, [right for right, _ in senses])
    return f"slope {curve.coef_[0, 0]:.2f}, intercept {curve.intercept_[0]:.2f}"


def main(name: str, *paths: str) -> None:
    parser, disambiguator = network_parser(name), Disambiguator(Knowledge(), Combined())
    sets = {Path(path).name: questions_of(Path(path), parser, disambiguator) for path in paths}
    mix = LARGE_MIX if name == "large" else SMALL_MIX
    print("head and sense on", *sets)
    report("as it is", sets, mix, disambiguator)
    for field, value in zip(Mix._fields[:-2], mix, strict=False):
        for step in STEPS if value else ():
            changed = mix._replace(**{field: value * step})
            report(f"{field} {value * step:.2f}", sets, changed, disambiguator)
    print(calibration(sets, mix, disambiguator))


if __name__ == "__main__":
    main(*sys.argv[1:])
