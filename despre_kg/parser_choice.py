"""The parser that a name stands for."""

import logging
from collections.abc import Callable
from importlib.util import find_spec
from typing import TYPE_CHECKING

from despre_kg.errors import InputError
from despre_kg.graph.grammar_layer import grammar_edits
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.source import CountsSource
from despre_kg.parse import Parser
from despre_kg.parsing.builtin import BuiltinParser

if TYPE_CHECKING:
    from despre_kg.adapters.library import Library

log = logging.getLogger(__name__)

# Builds a parser on our own, for an ontology. A library's model is loaded once, with the maker.
ParserMaker = Callable[[BuiltinParser, Knowledge], Parser]


def network_parser(name: str) -> BuiltinParser:
    """Return our own parser that serves a named one: the large for itself, else the default."""
    if name != "large":
        return BuiltinParser()
    if not all(map(find_spec, ("huggingface_hub", "onnx", "tokenizers"))):
        raise InputError("the large parser needs its extra: pip install 'despre-kg[large]'")
    from despre_kg.parsing.large.tuned import shipped_model

    return BuiltinParser(shipped_model())


def parser_maker(name: str, source: CountsSource) -> ParserMaker:
    """Return the maker of `builtin`, `large`, `rules`, `spacy:NAME` or `stanza`."""
    if name in ("builtin", "large"):
        return lambda builtin, _: builtin
    if name == "rules":
        from despre_kg.grammar.rule_parser import RuleParser

        return lambda builtin, knowledge: RuleParser(builtin, knowledge, source.counts)
    from despre_kg.adapters.library import LibraryParser

    library = _library(name)
    return lambda builtin, _: LibraryParser(library, builtin)


def warn_of_unread_grammar(parser: Parser, knowledge: Knowledge) -> None:
    """Say so if the user's files change a grammar that this parser does not read."""
    if not parser.reads_ontology and (edits := grammar_edits(knowledge.sources)):
        log.warning("%s changes the grammar, which only --parser rules reads", edits[0].path)


def _library(name: str) -> "Library":
    """Neither library downloads anything."""
    from despre_kg.adapters.spacy_trees import load_spacy
    from despre_kg.adapters.stanza_trees import load_stanza

    library, _, model = name.partition(":")
    if library == "spacy" and model:
        return load_spacy(model)
    if name == "stanza":
        return load_stanza()
    raise InputError(
        f"unknown parser {name!r}; use builtin, large, rules, stanza or spacy:NAME, "
        "as in spacy:es_core_news_sm"
    )
