"""The parser that a name stands for."""

from despre_kg.errors import InputError
from despre_kg.parse import Parser
from despre_kg.parsing.builtin import BuiltinParser


def named_parser(name: str, builtin: BuiltinParser) -> Parser:
    """Return `builtin`, `spacy:NAME` or `stanza`. Nothing is ever downloaded."""
    if name == "builtin":
        return builtin
    from despre_kg.adapters.library import LibraryParser
    from despre_kg.adapters.spacy_trees import load_spacy
    from despre_kg.adapters.stanza_trees import load_stanza

    library, _, model = name.partition(":")
    if library == "spacy" and model:
        return LibraryParser(load_spacy(model), builtin)
    if name == "stanza":
        return LibraryParser(load_stanza(), builtin)
    raise InputError(
        f"unknown parser {name!r}; use builtin, rules, stanza or spacy:NAME, "
        "as in spacy:es_core_news_sm"
    )
