"""Gives the share of simple prepositions that are replaced, and draws replacements for judging.

python benchmarks/replacements.py TEXTS... [--words 10000] [--draw 300] [--seed 0] [--parser large]

Each file is a genre, with a paragraph a line; it may be compressed with xz. The shares go to
standard error. The draw goes to standard output, a numbered sentence a line, with one change as
`[old → new]`. It names no frames. Give it to a judge together with judging.md.
"""

import argparse
import lzma
import random
import sys
from collections.abc import Iterator
from pathlib import Path

import despre_kg
from despre_kg import Preposition, Sentence
from despre_kg.disambiguation.reporting.rewriting import rewrite

LONGEST_PARAGRAPH = 200  # words; longer ones would leave a sample with few sources


def sample(path: Path, words: int, seed: int) -> Iterator[str]:
    """Yield random paragraphs of a file, until they have some number of words."""
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
        paragraphs = file.read().splitlines()
    random.Random(seed).shuffle(paragraphs)
    for paragraph in paragraphs:
        if words > 0 and 0 < (length := len(paragraph.split())) <= LONGEST_PARAGRAPH:
            words -= length
            yield paragraph


def item(sentence: Sentence, found: Preposition) -> str:
    text = sentence.text
    old, new = text[found.start :].split(), rewrite(text, [found])[found.start :].split()
    rest: list[str] = []
    while min(len(old), len(new)) > 1 and old[-1] == new[-1]:
        rest.insert(0, old.pop())
        new.pop()
    return f"{text[: found.start]}[{' '.join(old)} → {' '.join(new)}] {' '.join(rest)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("texts", nargs="+", type=Path)
    parser.add_argument("--words", type=int, default=10_000, help="to sample from each file")
    parser.add_argument("--draw", type=int, default=0, help="replacements to write")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--parser", default="builtin")
    args = parser.parse_args()
    analyzer, items, total = despre_kg.load(parser=args.parser), [], 0
    for path in args.texts:
        genre = path.name.partition(".")[0]
        simple = [
            (sentence, found)
            for document in analyzer.pipe(sample(path, args.words, args.seed))
            for sentence in document.sentences
            for found in sentence.prepositions
            if found.kind == "simple"
        ]
        replaced = [item(*pair) for pair in simple if pair[1].replacement]
        report(genre, len(replaced), len(simple))
        items += replaced
        total += len(simple)
    report("all", len(items), total)
    drawn = random.Random(args.seed).sample(items, min(args.draw, len(items)))
    for number, shown in enumerate(drawn):
        print(number, shown, sep="\t")


def report(name: str, replaced: int, total: int) -> None:
    print(f"{name:16}{replaced:6} of {total:6}  {replaced / max(total, 1):6.1%}", file=sys.stderr)


if __name__ == "__main__":
    main()
