"""Whether any statistical method, added to the scores of `combined`, chooses more heads rightly.

python -m benchmarks.blending TREEBANK...

Prints the net number of phrases gained, for each method and each weight of its vote: first over
`combined` without its vote from `collins-brooks`, then over `combined` as it is.
"""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.estimates import Estimate, estimates_of
from despre_kg.disambiguation.choosing.strategies import Combined
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.catalog import METHODS, load_method
from despre_kg.learning.extraction import object_term
from despre_kg.learning.storage import shipped_counts
from despre_kg.learning.strategy import load_strategy, preferred_head
from despre_kg.learning.terms import term_of
from despre_kg.parsing.builtin import BuiltinParser
from training.fit.labels import treebank_labels
from training.treebank import read_treebank

WEIGHTS = (0.1, 0.25, 0.5, 1.0)
Voter = Callable[[Question], Sequence[float]]


def open_questions(paths: list[str]) -> Iterator[tuple[Question, list[Estimate], int]]:
    """Yield each question with several candidates, their estimates, and the right one's index."""
    parser, disambiguator = BuiltinParser(), Disambiguator(Knowledge(), Combined())
    labels = treebank_labels([tree for path in paths for tree in read_treebank(Path(path))])
    for text, by_start in labels.items():
        syntax, questions = disambiguator.questions(next(parser.parse(text, lines=True)))
        questions = [question for question in questions if len(question.candidates) > 1]
        for question, estimates in zip(questions, estimates_of(questions), strict=True):
            label = by_start.get(syntax.words[question.phrase.first].start)
            heads = [syntax.words[candidate.head].start for candidate in question.candidates]
            if label and label.head in heads:
                yield question, estimates, heads.index(label.head)


def method_votes(name: str) -> Voter:
    method = load_method(name)

    def votes(question: Question) -> list[float]:
        head = preferred_head(method, question)
        return [float(candidate.head == head) for candidate in question.candidates]

    return votes


def parser_again(question: Question) -> list[float]:
    """A control that knows nothing new: one more vote for the parser's head."""
    return [1.0] + [0.0] * (len(question.candidates) - 1)


def uptake(question: Question) -> list[float]:
    """The log of how often each candidate took the preposition when it could."""
    counts, lemma = shipped_counts(), question.phrase.lemma
    terms = [
        term_of(question.syntax.words[c.head]) if c.head else None for c in question.candidates
    ]
    return [
        math.log(
            (counts.attached.count(term or "?", lemma) + 2)
            / (counts.offered.count(term or "?", lemma) + 5)
        )
        for term in terms
    ]


def association(question: Question) -> list[float]:
    """The log of how much oftener than by chance each candidate took this very phrase."""
    count, lemma = shipped_counts().attached.count, question.phrase.lemma
    object_ = object_term(question.syntax, question.phrase) or "?"
    share = count("", lemma, object_) / max(count("", lemma), 1)
    terms = [
        (c.head and term_of(question.syntax.words[c.head])) or "?" for c in question.candidates
    ]
    return [math.log((count(t, lemma, object_) + 1) / (count(t, lemma) * share + 1)) for t in terms]


def main(paths: list[str]) -> None:
    questions = list(open_questions(paths))
    voters = {"control": parser_again, "uptake": uptake, "association": association}
    voters |= {name: method_votes(name) for name in METHODS if ":" not in name}
    votes = {
        name: [np.array(vote(question)) for question, _, _ in questions]
        for name, vote in voters.items()
    }
    for title, strategy in (("without", Combined()), ("with", load_strategy("combined"))):
        scored = [
            (np.array(strategy.rank(question, e).scores), gold) for question, e, gold in questions
        ]
        right = sum(scores.argmax() == gold for scores, gold in scored)
        print(f"{title} the vote, {right} of {len(questions)} right; gained at weights {WEIGHTS}:")
        for name, cast in votes.items():
            both = list(zip(scored, cast, strict=True))
            found = [sum((s + w * v).argmax() == gold for (s, gold), v in both) for w in WEIGHTS]
            print(f"  {name:20}", *(f"{count - right:+5}" for count in found))


if __name__ == "__main__":
    main(sys.argv[1:])
