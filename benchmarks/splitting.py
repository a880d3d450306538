"""Scores tokens and sentence ends against a treebank's, with its text laid out in several ways.

python benchmarks/splitting.py TREEBANK.conllu
"""

import sys
import textwrap
import time
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from despre_kg.formats.conllu_reader import read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.parsing.sentences import split_sentences

SENTENCES_IN_PARAGRAPH = 4


def paragraphs(sentences: list[str]) -> list[str]:
    starts = range(0, len(sentences), SENTENCES_IN_PARAGRAPH)
    return [" ".join(sentences[at : at + SENTENCES_IN_PARAGRAPH]) for at in starts]


def wrapped(width: int, between: str) -> Callable[[list[str]], str]:
    return lambda sentences: between.join(
        textwrap.fill(paragraph, width, break_long_words=False)
        for paragraph in paragraphs(sentences)
    )


LAYOUTS: dict[str, Callable[[list[str]], str]] = {
    "a paragraph on each line": lambda sentences: "\n".join(paragraphs(sentences)),
    "wrapped at 72, blank line between paragraphs": wrapped(72, "\n\n"),
    "wrapped at 72, no blank lines": wrapped(72, "\n"),
    "wrapped at 40, blank line between paragraphs": wrapped(40, "\n\n"),
    "a sentence on each line": "\n".join,
    "the same with no final stop": lambda sentences: "\n".join(s.rstrip(".") for s in sentences),
    "the same in lower case": lambda sentences: "\n".join(s.rstrip(".").lower() for s in sentences),
}


def f1(found: set, gold: set) -> str:
    right = len(found & gold)
    return (
        f"precision {right / len(found):.2%}  recall {right / len(gold):.2%}  "
        f"F1 {2 * right / (len(found) + len(gold)):.2%}"
    )


def letters_before(text: str) -> list[int]:
    """Places are counted in letters and digits, which no layout changes."""
    return [0, *accumulate(character.isalnum() for character in text)]


def main(path: Path) -> None:
    treebank = list(read_conllu(read_text(path).split("\n"), str(path)))
    gold = {(at, word.start, word.end) for at, s in enumerate(treebank) for word in s.words}
    found = {
        (at, *span)
        for at, sentence in enumerate(treebank)
        for spans in split_sentences(sentence.text, lines=True)
        for span in spans
    }
    print(f"{'tokens':46}{f1(found, gold)}")
    sentences = [sentence.text for sentence in treebank]
    ends = set(accumulate(sum(map(str.isalnum, sentence)) for sentence in sentences))
    for name, layout in LAYOUTS.items():
        text, began = layout(sentences), time.process_time()
        split = list(split_sentences(text))
        speed = sum(map(len, split)) / (time.process_time() - began)
        place = letters_before(text)
        print(f"{name:46}{f1({place[s[-1][1]] for s in split}, ends)}  {speed:,.0f} tokens/s")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
