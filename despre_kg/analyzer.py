"""The Python API."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby, tee
from pathlib import Path
from typing import TYPE_CHECKING

from despre_kg.adapters.adoption import adopt
from despre_kg.adapters.merged_tokens import unmerged
from despre_kg.adapters.settling import settled
from despre_kg.common.batching import growing_batches
from despre_kg.disambiguation.bare_triples import match_triple
from despre_kg.disambiguation.choosing.strategies import Strategy
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.disambiguation.reporting.joining import whole_lines
from despre_kg.document import Document, Match, Sentence
from despre_kg.errors import InputError
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.source import CountsSource
from despre_kg.learning.strategy import load_strategy
from despre_kg.parse import Tree
from despre_kg.parser_choice import (
    ParserMaker,
    network_parser,
    parser_maker,
    warn_of_unread_grammar,
)
from despre_kg.parsing.builtin import BuiltinParser

if TYPE_CHECKING:
    import rdflib
    import spacy.tokens

    from despre_kg.learning.usage import Words

FilePath = str | os.PathLike[str]
_BATCH_CHARACTERS = 40_000


class Analyzer:
    """Analyses Spanish text. Make one with `load`."""

    def __init__(
        self,
        knowledge: Knowledge,
        network: BuiltinParser,
        make_parser: ParserMaker,
        disambiguator: Disambiguator,
        source: CountsSource,
    ) -> None:
        self._knowledge, self._disambiguator, self._source = knowledge, disambiguator, source
        self._builtin, self._make_parser = network.taught(knowledge.ontology.spellings), make_parser
        self._parser = make_parser(self._builtin, knowledge)

    def __call__(self, text: str, *, lines: bool = False) -> Document:
        """Analyse a text. With `lines`, each non-empty line is exactly one sentence."""
        return self._documents([_checked(text)], lines)[0]

    def pipe(self, texts: Iterable[str], *, lines: bool = False) -> Iterator[Document]:
        """Analyse texts lazily and in order, in batches, with the results of single calls."""
        if isinstance(texts, str):
            raise InputError("pipe() takes several texts; call the analyzer itself on a single one")
        batches = growing_batches(map(_checked, texts), _BATCH_CHARACTERS)
        return (document for batch in batches for document in self._documents(batch, lines))

    def _documents(self, texts: list[str], lines: bool) -> list[Document]:
        ahead, behind = tee(self._parser.parse_all(texts, lines))
        sentences = self._disambiguator.analyze_all(parse for _, parse in ahead)
        numbered = zip((number for number, _ in behind), sentences, strict=True)
        by_text = {}
        for number, group in groupby(numbered, key=lambda pair: pair[0]):
            found = (sentence for _, sentence in group)
            by_text[number] = tuple(whole_lines(texts[number], found) if lines else found)
        return [Document(text, by_text.get(number, ())) for number, text in enumerate(texts)]

    def from_conllu(self, conllu: str, *, name: str = "CoNLL-U", first_line: int = 1) -> Document:
        """Analyse parsed sentences. The document's text has one a line.

        Messages give the place of a fault by `name`, counting lines from `first_line`.
        """
        from despre_kg.formats.conllu_reader import conllu_lines, read_conllu

        if not isinstance(conllu, str):
            raise InputError(f"the CoNLL-U must be a str, not {type(conllu).__name__}")
        trees, start = [], 0
        for sentence in read_conllu(conllu_lines(conllu), name, first_line):
            trees.append(Tree(sentence.text, start, sentence.words))
            start += len(sentence.text) + 1
        return Document("".join(tree.text + "\n" for tree in trees), self._on_trees(trees), conllu)

    def from_spacy(self, doc: "spacy.tokens.Doc") -> Document:
        """Analyse a Doc's trees, or its text if it has none. The Doc does not change."""
        from despre_kg.adapters.spacy_trees import parses_of_text, trees_of

        if doc.has_annotation("DEP"):
            trees = (unmerged(tree, self._builtin) for tree in trees_of(doc))
            return Document(doc.text, self._on_trees(trees))
        parses = parses_of_text(doc, self._parser)
        return Document(doc.text, tuple(self._disambiguator.analyze_all(parses)))

    def _on_trees(self, trees: Iterable[Tree]) -> tuple[Sentence, ...]:
        def analyze(tree: Tree) -> Sentence:
            return self._disambiguator.analyze(adopt(tree, self._builtin))

        return tuple(settled(tree, analyze) for tree in trees)

    def match(self, agent: str, preposition: str, passive: str) -> list[Match]:
        """Return the frames that fit a triple such as ("olla", "de", "barro"), best first."""
        return match_triple(self._knowledge, self._disambiguator, agent, preposition, passive)

    @property
    def graph(self) -> "rdflib.Graph":
        """The ontology, its extensions and the lexicon. Changing it does not change analyses."""
        return self._knowledge.graph

    @cached_property
    def words(self) -> "Words":
        """What the counts say about words: which are alike, and which nouns a verb prefers."""
        from despre_kg.learning.usage import Words

        prepositions = {sense.preposition for sense in self._knowledge.ontology.senses.values()}
        return Words(self._source.counts, prepositions)

    def _with_knowledge(self, knowledge: Knowledge) -> "Analyzer":
        """Return one with the same models and settings, and another ontology."""
        disambiguator = self._disambiguator.with_knowledge(knowledge)
        return Analyzer(knowledge, self._builtin, self._make_parser, disambiguator, self._source)

    def __repr__(self) -> str:
        return f"Analyzer({', '.join(source.path.name for source in self._knowledge.sources)})"


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise InputError(
            f"the text must be a str, not {type(text).__name__}; "
            "decode bytes first, and give several texts to pipe()"
        )
    return text


def load(
    *,
    ontology: FilePath | None = None,
    extend: FilePath | Iterable[FilePath] = (),
    parser: str = "builtin",
    strategy: str = "combined",
    keep_tree: bool = False,
    statistics: FilePath | None = None,
    train: FilePath | None = None,
) -> Analyzer:
    """Return an analyzer. `ontology` replaces the shipped one; `extend` files go on top of it.

    `parser` is `builtin`, `large`, `rules`, `spacy:NAME` or `stanza`; `keep_tree` keeps its trees.
    `statistics` is a file made by `despre-kg learn`. `train` holds the labelled quadruples, or
    the treebank, on which to train `collins-brooks` or `svm`.
    """
    counts, training = (None if path is None else Path(path) for path in (statistics, train))
    chosen = load_strategy(strategy, counts, training)
    extensions = [extend] if isinstance(extend, str | os.PathLike) else extend
    knowledge = Knowledge(None if ontology is None else Path(ontology), list(map(Path, extensions)))
    return assemble(chosen, knowledge, parser, keep_tree, counts)


def assemble(
    strategy: Strategy, knowledge: Knowledge, parser: str, keep_tree: bool, counts: Path | None
) -> Analyzer:
    """Return an analyzer for a strategy and an ontology that are loaded already."""
    source = CountsSource(counts)
    neighbours = source.neighbours if strategy.uses_statistics or counts else None
    disambiguator = Disambiguator(knowledge, strategy, keep_tree, neighbours)
    network, make_parser = network_parser(parser), parser_maker(parser, source)
    analyzer = Analyzer(knowledge, network, make_parser, disambiguator, source)
    warn_of_unread_grammar(analyzer._parser, knowledge)
    return analyzer
