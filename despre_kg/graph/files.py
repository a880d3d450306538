"""Reads ontology files, and lays extensions over the ontology in one store."""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pyoxigraph import NamedNode, Quad, Store

from despre_kg.common.encoding import decode
from despre_kg.common.not_text import NotTextError
from despre_kg.errors import InputError, OntologyError
from despre_kg.graph.limits import MAX_BYTES, Unreadable
from despre_kg.graph.restrictions import flatten
from despre_kg.graph.syntaxes import SAVE_AS, parse_ontology
from despre_kg.graph.vocabulary import DK, GR, GR_SETTINGS, PREFIXES, local_name

log = logging.getLogger(__name__)

# A frame or a sense has one of each, so an extension's value replaces the one below it.
_SINGLE_VALUED = {
    NamedNode(DK + name)
    for name in ("sense", "gloss", "replacement", "weight", "headWeight", "relation", "function")
    + ("minConfidence", "minHeadConfidence")
} | {NamedNode(PREFIXES["owl"] + "deprecated")}
_SINGLE_VALUED |= {NamedNode(GR + n) for n in ("priority", "arc", "side", "choice", *GR_SETTINGS)}
# A replacement's conditions go with it, so that the user's own is made wherever its frame wins.
_GOES_WITH = {
    NamedNode(DK + "replacement"): [NamedNode(DK + "replaceIf"), NamedNode(DK + "replaceUnless")]
}


@dataclass(frozen=True)
class Source:
    """One file, as read. A catalog has no triples."""

    path: Path
    text: str
    is_catalog: bool = False

    @cached_property
    def quads(self) -> list[Quad]:
        """The triples."""
        if self.is_catalog:
            return []
        return flatten(parse_ontology(self.text, self.path.resolve().as_uri()))

    @cached_property
    def subjects(self) -> frozenset[str]:
        """The terms that the file describes."""
        return frozenset(getattr(quad.subject, "value", "") for quad in self.quads)


@contextmanager
def reading(path: Path) -> Iterator[str]:
    """Give a file's text, and name the file in whatever goes wrong with it."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
        if len(raw) > MAX_BYTES:
            raise Unreadable(f"is larger than {MAX_BYTES // 10**6} MB, the limit for an ontology")
        if raw.startswith(b"\x1f\x8b"):
            raise Unreadable("is compressed with gzip; unpack it first")
        text = "".join(decode([raw], str(path), advice="save it as UTF-8"))
        yield text.replace("\r\n", "\n").replace("\r", "\n")
    except InputError as error:  # its advice is for texts
        advice = SAVE_AS if isinstance(error, NotTextError) else "save the file as UTF-8"
        raise OntologyError(f"{str(error).rpartition('; ')[0] or error}; {advice}") from None
    except IsADirectoryError:
        raise OntologyError(f"{path}: is a folder; name the ontology file in it") from None
    except OSError as error:
        raise OntologyError(f"{path}: {error.strerror}") from None
    except Unreadable as error:
        raise OntologyError(f"{path}{f':{error.line}' if error.line else ''}: {error}") from None


def read_source(path: Path) -> Source:
    """Read a file in Turtle, N-Triples, RDF/XML or OWL/XML, whatever its name."""
    with reading(path) as text:
        if not text or text.isspace():
            log.warning("%s is empty", path)
        return source_of(path, text)


def source_of(path: Path, text: str) -> Source:
    """Return what a file would be with some text in it."""
    source = Source(path, text)
    _ = source.quads  # so that a broken text is refused here
    return source


def layered_store(sources: Sequence[Source]) -> Store:
    """Return a store in memory with each source laid over those before it."""
    store = Store()
    store.extend(sources[0].quads)
    for source in sources[1:]:
        replaced = [
            old
            for quad in source.quads
            if quad.predicate in _SINGLE_VALUED
            for predicate in (quad.predicate, *_GOES_WITH.get(quad.predicate, ()))
            for old in store.quads_for_pattern(quad.subject, predicate, None)
        ]
        for quad in replaced:
            store.remove(quad)
        store.extend(source.quads)
    return store


def place_of(term: str, sources: Sequence[Source]) -> str:
    """Return `file:line` for the last source that describes a term, for messages."""
    source = next((s for s in reversed(sources) if term in s.subjects), None)
    if source is None:
        return str(sources[0].path)
    name = rf"[:#/]{re.escape(local_name(term))}(?![\w-]|\.\w)"
    # Where it is the subject in Turtle or RDF/XML, or else where it is first named.
    for opening in (r"^\S*", r"about=\S*", r"^[ \t]*\S*", ""):
        if found := re.search(opening + name, source.text, re.MULTILINE):
            line = source.text.count("\n", 0, found.start()) + 1
            return f"{source.path}:{line}"
    return str(source.path)
