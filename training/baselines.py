"""Make despre_kg/data/supervised.json.gz, for `collins-brooks` and `svm`, from a treebank.

The SVM's features come from the shipped counts, so run this again whenever those change.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from despre_kg.formats.conllu_reader import read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.learning.labelled import sentence_quadruples
from despre_kg.learning.methods.svm import Features, fit
from despre_kg.learning.quadruples import LabelledQuadruple, Site
from despre_kg.learning.storage import shipped_counts
from despre_kg.learning.supervised import SHIPPED, to_bytes
from despre_kg.learning.wordnet import WordNet
from despre_kg.parse import Parse, Word
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.small import SmallModel


def voted_quadruples(treebank: Path, parser: BuiltinParser) -> Iterator[LabelledQuadruple]:
    """Yield a treebank's quadruples, each with the one of its two heads that a parser prefers."""
    for sentence in read_conllu(read_text(treebank).split("\n"), str(treebank)):
        if found := list(sentence_quadruples(sentence.words)):
            parse = next(parser.parse(sentence.text, lines=True))
            for (quadruple, site), *words in found:
                yield LabelledQuadruple(quadruple._replace(parser_vote=_vote(parse, *words)), site)


def _vote(parse: Parse, *gold: Word) -> Site | None:
    ids = {word.start: word.id for word in reversed(parse.words)}
    if any(word.start not in ids for word in gold):
        return None  # the parser cut the words otherwise
    verb, noun, object_ = (ids[word.start] for word in gold)
    scores = parse.head_scores[object_ - 1]
    return "verb" if scores[verb] >= scores[noun] else "noun"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.baselines", description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument(
        "--work", type=Path, required=True, help="holds early/, a parser of one epoch"
    )
    parser.add_argument("--output", type=Path, default=SHIPPED)
    args = parser.parse_args()
    # The shipped parser knows the treebank by heart; an early one errs on it as on new text.
    training = list(voted_quadruples(args.treebank, BuiltinParser(SmallModel(args.work / "early"))))
    weights = fit(Features(shipped_counts(), WordNet(load_lexicon())), training)
    args.output.write_bytes(to_bytes(training, weights))
    print(f"{len(training):,} quadruples")


if __name__ == "__main__":
    main()
