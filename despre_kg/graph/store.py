"""The whole graph as an Oxigraph store, kept on disk so that a query starts at once.

The lexicon is loaded once, and so is each corpus. Each ontology gets a checkpoint of them, which
shares their files through hard links, with only the small layers written on top.
"""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Protocol

import pyoxigraph
from pyoxigraph import Literal, NamedNode, Quad, Store

from despre_kg.common.cache import cached_folder, content_hash
from despre_kg.common.resources import GRAMMAR, LEXICON
from despre_kg.common.spelling import clean_label
from despre_kg.graph.files import Source, layered_store
from despre_kg.graph.frame_reader import SLOT_PROPERTIES
from despre_kg.graph.grammar_layer import with_grammar
from despre_kg.graph.imports import read_layers
from despre_kg.graph.lexicon import add_lexicon
from despre_kg.graph.vocabulary import DK, PREFIXES, WN

log = logging.getLogger(__name__)

KEPT_STORES = 8
_LEXICON_VERSION = b"2"  # of what `add_lexicon` adds to the file
_LABEL = NamedNode(PREFIXES["rdfs"] + "label")
_ALT, _PREFERRED, _HIDDEN = (
    NamedNode(f"{PREFIXES['skos']}{kind}Label") for kind in ("alt", "pref", "hidden")
)
_WORDS = {NamedNode(name) for name in SLOT_PROPERTIES if name.endswith("Lemma")} | {
    NamedNode(DK + "excludedWord")
}
_WORDS_AND_LABELS = _WORDS | {_LABEL, _ALT, _PREFERRED}


class Data(Protocol):
    """Triples to query along with the graph. `digest` changes whenever they do."""

    @property
    def digest(self) -> bytes: ...

    def load_into(self, store: Store) -> None: ...


def open_store(
    ontology: Path | None = None, extensions: Sequence[Path] = (), data: Sequence[Data] = ()
) -> Store:
    """Return a store to read: the lexicon, an ontology, its extensions, and files of RDF data."""
    sources = read_layers(ontology, extensions)
    try:
        return Store.read_only(str(store_folder(sources, data)))
    except OSError as error:
        return memory_store(sources, data, error)


def store_folder(sources: Sequence[Source], data: Sequence[Data] = ()) -> Path:
    """Return the cache's folder for a store, built if need be. Raise OSError if it cannot be."""
    lexicon_key = content_hash(
        pyoxigraph.__version__.encode(), _LEXICON_VERSION, LEXICON.read_bytes()
    )
    data_key = content_hash(lexicon_key.encode(), *(file.digest for file in data))

    def lexicon() -> Path:
        return cached_folder("lexicon-store", lexicon_key, _build_lexicon, keep=2)

    def build_data(folder: Path) -> None:
        _add_data(_checkpoint(lexicon(), folder), data)

    def build(folder: Path) -> None:
        below = cached_folder("data-store", data_key, build_data, keep=2) if data else lexicon()
        _add_layers(_checkpoint(below, folder), sources)

    key = content_hash(
        data_key.encode(),
        GRAMMAR.read_bytes(),
        # This code decides which triples a file stands for.
        *(module.read_bytes() for module in sorted(Path(__file__).parent.glob("*.py"))),
        *(f"{source.path.resolve()}\n{source.text}".encode(errors="replace") for source in sources),
    )
    return cached_folder("store", key, build, keep=KEPT_STORES)


def memory_store(sources: Sequence[Source], data: Sequence[Data], cause: OSError) -> Store:
    """Return the same store in memory, for when the disk cannot be used."""
    log.warning(
        "cannot keep the graph on disk (%s), so it is loaded into memory, which is slow; "
        "set DESPRE_KG_CACHE to a writable folder",
        cause.strerror or cause,
    )
    store = Store()
    add_lexicon(store)
    _add_data(store, data)
    _add_layers(store, sources)
    return store


def _checkpoint(original: Path, folder: Path) -> Store:
    Store.read_only(str(original)).backup(folder)
    return Store(folder)


def _build_lexicon(folder: Path) -> None:
    log.info("indexing the lexicon for SPARQL; this takes a few seconds, once")
    add_lexicon(Store(folder))


def _add_layers(store: Store, sources: Sequence[Source]) -> None:
    store.bulk_extend(_with_clean_words(layered_store(with_grammar(sources))))


def _add_data(store: Store, data: Sequence[Data]) -> None:
    for file in data:
        file.load_into(store)


def _with_clean_words(layers: Store) -> Iterator[Quad]:
    """Yield the triples so that a query finds every word as lower-case, composed `"word"@es`.

    A label typed otherwise gets that form as its skos:hiddenLabel. So does a skos:altLabel given
    to a synset, which would otherwise pass for one of the lexicon's own.
    """
    for quad in layers:
        subject, predicate, typed, _ = quad
        if (
            predicate in _WORDS_AND_LABELS
            and isinstance(typed, Literal)
            and (typed.language or "es").partition("-")[0] == "es"
        ):
            word = Literal(clean_label(typed.value), language="es")
            if predicate in _WORDS:
                quad = Quad(subject, predicate, word)
            elif word != typed or (predicate == _ALT and subject.value.startswith(WN)):
                yield Quad(subject, _HIDDEN, word)
        yield quad
