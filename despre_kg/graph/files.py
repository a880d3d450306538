"""Reads ontology files, and lays extensions over the ontology in one store."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, parse

from despre_kg.errors import OntologyError
from despre_kg.graph.vocabulary import DK, local_name

# A frame has one of each, so an extension's value replaces the one below it.
_SINGLE_VALUED = {NamedNode(DK + name) for name in ("sense", "replacement", "weight", "headWeight")}


@dataclass(frozen=True)
class Source:
    """One ontology file, as read."""

    path: Path
    text: str
    quads: list[Quad]


def read_source(path: Path) -> Source:
    """Read a Turtle file."""
    try:
        raw = path.read_bytes()
        text = raw.decode("utf-8-sig")
        quads = list(
            parse(text, RdfFormat.TURTLE, base_iri=path.resolve().as_uri(), rename_blank_nodes=True)
        )
    except OSError as error:
        raise OntologyError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise OntologyError(f"{path}:{line}: not UTF-8; save the file as UTF-8") from None
    except SyntaxError as error:
        cause = " ".join(re.sub(r"^Parser error[^:]*: ", "", error.msg).split())
        raise OntologyError(f"{path}:{error.lineno}: broken Turtle: {cause}") from None
    return Source(path, text, quads)


def layered_store(sources: Sequence[Source]) -> Store:
    """Return a store in memory with each source laid over those before it."""
    store = Store()
    for source in sources:
        replaced = [
            old
            for quad in source.quads
            if quad.predicate in _SINGLE_VALUED
            for old in store.quads_for_pattern(quad.subject, quad.predicate, None)
        ]
        for quad in replaced:
            store.remove(quad)
        store.extend(source.quads)
    return store


def place_of(term: str, sources: Sequence[Source]) -> str:
    """Return `file:line` for the last source that describes a term, for messages."""
    for source in reversed(sources):
        if any(getattr(quad.subject, "value", None) == term for quad in source.quads):
            name = re.escape(local_name(term))
            found = re.search(
                rf"^[ \t]*\S*[:#/]{name}(?![\w.-])", source.text, re.MULTILINE
            ) or re.search(rf"[:#/]{name}(?![\w-])", source.text)
            line = source.text.count("\n", 0, found.start()) + 1 if found else None
            return f"{source.path}:{line}" if line else str(source.path)
    return str(sources[0].path)
