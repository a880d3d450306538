"""The Python API."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.disambiguation.strategies import STRATEGIES
from despre_kg.disambiguation.triples import match_triple
from despre_kg.document import Document, Match
from despre_kg.errors import InputError
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.words import Parser

if TYPE_CHECKING:
    import rdflib

FilePath = str | os.PathLike[str]


class Analyzer:
    """Analyses Spanish text. Make one with `load`."""

    def __init__(self, knowledge: Knowledge, parser: Parser, disambiguator: Disambiguator) -> None:
        self._knowledge, self._parser, self._disambiguator = knowledge, parser, disambiguator

    def __call__(self, text: str, *, lines: bool = False) -> Document:
        """Analyse a text. With `lines`, each non-empty line is exactly one sentence."""
        if not isinstance(text, str):
            raise InputError(
                f"the text must be a str, not {type(text).__name__}; "
                "decode bytes first, and give several texts to pipe()"
            )
        return Document(
            text, tuple(map(self._disambiguator.analyze, self._parser.parse(text, lines)))
        )

    def pipe(self, texts: Iterable[str], *, lines: bool = False) -> Iterator[Document]:
        """Analyse texts lazily, in order."""
        if isinstance(texts, str):
            raise InputError("pipe() takes several texts; call the analyzer itself on a single one")
        return (self(text, lines=lines) for text in texts)

    def match(self, agent: str, preposition: str, passive: str) -> list[Match]:
        """Return the frames that fit a triple such as ("olla", "de", "barro"), best first."""
        return match_triple(self._knowledge, self._disambiguator, agent, preposition, passive)

    @property
    def graph(self) -> "rdflib.Graph":
        """The ontology, its extensions and the lexicon. Changing it does not change analyses."""
        return self._knowledge.graph

    def __repr__(self) -> str:
        return f"Analyzer({', '.join(source.path.name for source in self._knowledge.sources)})"


def load(
    *,
    ontology: FilePath | None = None,
    extend: FilePath | Iterable[FilePath] = (),
    parser: str = "builtin",
    strategy: str = "combined",
) -> Analyzer:
    """Return an analyzer. `ontology` replaces the shipped one; `extend` files go on top of it."""
    if strategy not in STRATEGIES:
        raise InputError(f"unknown strategy {strategy!r}; use one of {', '.join(STRATEGIES)}")
    if parser != "builtin":
        raise InputError(f"unknown parser {parser!r}; use builtin")
    extensions = [extend] if isinstance(extend, str | os.PathLike) else extend
    knowledge = Knowledge(None if ontology is None else Path(ontology), list(map(Path, extensions)))
    return Analyzer(knowledge, BuiltinParser(), Disambiguator(knowledge, STRATEGIES[strategy]()))
