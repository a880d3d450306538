"""Writes the whole graph as one self-contained file."""

from collections.abc import Sequence
from itertools import chain
from typing import BinaryIO

from pyoxigraph import RdfFormat, parse, serialize

from despre_kg.graph.files import Source, layered_store
from despre_kg.graph.grammar_layer import with_grammar
from despre_kg.graph.imports import IMPORTS
from despre_kg.graph.lexicon import linked_turtle
from despre_kg.graph.vocabulary import PREFIXES

FORMATS = {"turtle": RdfFormat.TURTLE, "ntriples": RdfFormat.N_TRIPLES, "rdfxml": RdfFormat.RDF_XML}


def export(sources: Sequence[Source], stream: BinaryIO, format_: str) -> None:
    """Write the layers and the lexicon. Imports are left out, since what they name is in."""
    store = layered_store(with_grammar(sources))
    layers = {quad for quad in store if quad.predicate != IMPORTS}
    lexicon = parse(linked_turtle(), RdfFormat.TURTLE, lenient=True)
    quads = chain(sorted(layers, key=str), (quad for quad in lexicon if quad not in layers))
    serialize(quads, stream, FORMATS[format_], prefixes=PREFIXES)
