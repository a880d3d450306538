"""The training examples: what we have labelled, and what the teacher has."""

import random
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from despre_kg.disambiguation.choosing.strategies import FramesOnly
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse
from training.fit.instances import Example, examples_of
from training.fit.labels import TEACHER, Label, training_labels
from training.teacher.lessons import read_lessons
from training.treebank import read_treebank

AS_GOOD = -0.7  # a sense or head whose log odds are above this is taken as right


def training_examples(
    data: Path, work: Path, knowledge: Knowledge, share: float
) -> Iterator[Example]:
    """Yield prepositions with their candidates and frames, on the teacher's parses.

    Of the sentences that have no sense of our own, a `share` is taken.
    """
    ours = training_labels(data, read_treebank(data / "treebanks/ancora-train.conllu.xz"))
    disambiguator, picker = Disambiguator(knowledge, FramesOnly()), random.Random(0)
    for _, parse in read_lessons(work):
        own = ours.get(parse.text, {})
        if any(label.senses for label in own.values()) or picker.random() < share:
            yield from examples_of(parse, _labels(parse, own), disambiguator)


def _labels(parse: Parse, own: dict[int, Label]) -> dict[int, Label]:
    """Return our labels, with the teacher's wherever they give no sense or no head."""
    labels = {}
    for id_, odds in parse.sense_odds.items():
        word = parse.words[id_ - 1]
        label = own.get(word.start) or Label(TEACHER)
        if not label.senses:
            best = sorted(odds, key=odds.__getitem__, reverse=True)
            label = replace(
                label, source=TEACHER, senses=tuple(s for s in best if odds[s] > AS_GOOD)
            )
        object_ = parse.words[word.head - 1]
        if (
            label.head is None
            and word.head
            and object_.head
            and parse.head_scores[object_.id - 1, object_.head] > AS_GOOD
        ):
            label = replace(label, head=parse.words[object_.head - 1].start, object=object_.start)
        labels[word.start] = label
    return labels
