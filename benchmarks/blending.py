"""Whether any statistical method, added to the scores of `combined`, chooses more heads rightly.

python -m benchmarks.blending TREEBANK...

Prints the net number of phrases gained, for each method and each weight of its vote.
"""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from despre_kg.disambiguation.cases import Case
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.disambiguation.statistics import load_statistics
from despre_kg.disambiguation.strategies import Combined
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.catalog import METHODS
from despre_kg.learning.extraction import object_term
from despre_kg.learning.storage import shipped_counts
from despre_kg.learning.strategy import load_strategy
from despre_kg.learning.terms import term_of
from despre_kg.parsing.builtin import BuiltinParser
from training.fit.labels import treebank_labels
from training.treebank import read_treebank

WEIGHTS = (0.1, 0.25, 0.5, 1.0)
Voter = Callable[[Case], Sequence[float]]


def open_cases(paths: list[str]) -> Iterator[tuple[Case, np.ndarray, int]]:
    """Yield each case with several candidates, their scores, and the right one's index."""
    parser, disambiguator = BuiltinParser(), Disambiguator(Knowledge(), Combined())
    labels = treebank_labels([tree for path in paths for tree in read_treebank(Path(path))])
    for text, by_start in labels.items():
        syntax, cases = disambiguator.cases(next(parser.parse(text, lines=True)))
        cases = [case for case in cases if len(case.candidates) > 1]
        for case, estimates in zip(cases, load_statistics().estimate(cases), strict=True):
            label = by_start.get(syntax.words[case.phrase.first].start)
            heads = [syntax.words[candidate.head].start for candidate in case.candidates]
            if label and label.head in heads:
                scores = np.array(Combined().rank(case, estimates).scores)
                yield case, scores, heads.index(label.head)


def method_votes(name: str) -> Voter:
    strategy = load_strategy(name)

    def votes(case: Case) -> list[float]:
        ranking = strategy.rank(case, [])
        if ranking is None or any("a tie" in reason for reason in ranking.reasons):
            return [0.0] * len(case.candidates)
        return [float(score == 0) for score in ranking.scores]

    return votes


def parser_again(case: Case) -> list[float]:
    """A control that knows nothing new: one more vote for the parser's head."""
    return [1.0] + [0.0] * (len(case.candidates) - 1)


def uptake(case: Case) -> list[float]:
    """The log of how often each candidate took the preposition when it could."""
    counts, lemma = shipped_counts(), case.phrase.lemma
    terms = [term_of(case.syntax.words[c.head]) if c.head else None for c in case.candidates]
    return [
        math.log(
            (counts.attached.count(term or "?", lemma) + 2)
            / (counts.offered.count(term or "?", lemma) + 5)
        )
        for term in terms
    ]


def association(case: Case) -> list[float]:
    """The log of how much oftener than by chance each candidate took this very phrase."""
    count, lemma = shipped_counts().attached.count, case.phrase.lemma
    object_ = object_term(case.syntax, case.phrase) or "?"
    share = count("", lemma, object_) / max(count("", lemma), 1)
    terms = [(c.head and term_of(case.syntax.words[c.head])) or "?" for c in case.candidates]
    return [math.log((count(t, lemma, object_) + 1) / (count(t, lemma) * share + 1)) for t in terms]


def main(paths: list[str]) -> None:
    cases = list(open_cases(paths))
    right = sum(scores.argmax() == gold for _, scores, gold in cases)
    print(f"{right} of {len(cases)} right; gained at weights {WEIGHTS}:")
    voters: dict[str, Voter] = {
        "control": parser_again,
        "uptake": uptake,
        "association": association,
    }
    voters |= {name: method_votes(name) for name in METHODS if ":" not in name}
    for name, voter in voters.items():
        voted = [(scores, np.array(voter(case)), gold) for case, scores, gold in cases]
        gains = [sum((s + w * v).argmax() == gold for s, v, gold in voted) - right for w in WEIGHTS]
        print(f"{name:20}", *(f"{gain:+5}" for gain in gains), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
