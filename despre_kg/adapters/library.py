"""A parser from another library, behind the `Parser` protocol."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import tee

from despre_kg.adapters.adoption import adopt
from despre_kg.common.spelling import normalize
from despre_kg.parse import Parse, Parser, Tree, Typed, Word
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.splitting import Split
from despre_kg.parsing.tokens import Span

# Parses each text as one sentence.
Library = Callable[[Iterable[str]], Iterable[list[Word]]]

_LETTER = re.compile(r"\s+|\S[\u0300-\u036f\u00ad\u200b\u2060\ufeff]*")


class LibraryParser(Parser):
    """Cuts sentences as the built-in parser does, and lets a library tokenise and parse each.

    So lines, titles, hard wrapping and the limit on length mean the same with every parser.
    """

    def __init__(self, library: Library, builtin: BuiltinParser) -> None:
        self._library, self._builtin = library, builtin

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        ours, theirs = tee(
            (number, sentence, *_cleaned(sentence))
            for number, text in enumerate(texts)
            for sentence in self._builtin.splitter.sentences(text, lines)
        )
        parsed = self._library(clean for _, _, clean, _ in theirs)
        for (number, sentence, _, places), words in zip(ours, parsed, strict=True):
            if words:
                tree = Tree(sentence.text, sentence.start, _placed(words, places))
                typed = sentence.typed and Typed({}, sentence.typed.asides)
                yield number, replace(adopt(tree, self._builtin), typed=typed)


def _cleaned(sentence: Split) -> tuple[str, list[Span]]:
    """Return a text as models were trained on it, and where each character of that came from."""
    text, clean, places = sentence.text, [], []
    for aside in sentence.typed.asides if sentence.typed else ():
        text = text[: aside.start] + " " * (aside.end - aside.start) + text[aside.end :]
    for letter in _LETTER.finditer(text, sentence.starts[0], sentence.ends[-1]):
        form = " " if letter[0].isspace() else normalize(letter[0])
        clean.append(form.encode(errors="replace").decode())  # no library takes a lone surrogate
        places += [letter.span()] * len(form)
    return "".join(clean), places


def _placed(words: list[Word], places: list[Span]) -> list[Word]:
    """Return the words as one tree, with offsets into the text as it was typed."""
    root = next(word for word in words if not word.head)
    return [
        replace(
            word if word.head or word is root else replace(word, head=root.id, deprel="parataxis"),
            start=places[word.start][0],
            end=places[word.end - 1][1],
        )
        for word in words
    ]
