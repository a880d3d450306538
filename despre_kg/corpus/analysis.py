"""Analyses a chunk as its kind and its options ask."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from despre_kg.adapters.adoption import adopt
from despre_kg.document import Document
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.conllu_reader import conllu_lines, read_conllu
from despre_kg.parse import Parse, Tree
from despre_kg.parsing.builtin import BuiltinParser

if TYPE_CHECKING:
    from despre_kg.analyzer import Analyzer


def document_of(chunk: Chunk, analyzer: "Analyzer") -> Document:
    """Return the analysis of a chunk."""
    if chunk.is_conllu:
        text, line = chunk.declared()
        return analyzer.from_conllu(text, name=chunk.name, first_line=line)
    return analyzer(chunk.text, lines=chunk.lines)


def parses_of(chunk: Chunk, parser: BuiltinParser) -> Iterator[Parse]:
    """Yield the parses of a chunk's sentences; for CoNLL-U, the trees that it has."""
    if not chunk.is_conllu:
        return parser.parse(chunk.text, chunk.lines)
    text, line = chunk.declared()
    sentences = read_conllu(conllu_lines(text), chunk.name, line)
    return (adopt(Tree(sentence.text, 0, sentence.words), parser) for sentence in sentences)
