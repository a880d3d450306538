"""The whole graph as an rdflib graph, which its user is free to change."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import pyoxigraph
import rdflib
from oxrdflib import OxigraphStore
from pyoxigraph import BlankNode, NamedNode, QueryBoolean, QueryTriples, RdfFormat, Store
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.query import Result

from despre_kg.graph.files import Source
from despre_kg.graph.query_text.planning import planned
from despre_kg.graph.store import memory_store, store_folder
from despre_kg.graph.vocabulary import QUERY_PREFIXES


class _PlainStore(OxigraphStore):
    """oxrdflib's store, mended where it differs from rdflib's own in what a graph's user sees."""

    def __init__(self, store: Store) -> None:
        super().__init__(store=store)
        self._size: int | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._inner.dump(format=RdfFormat.N_QUADS), list(self.namespaces()))

    def __len__(self, context: rdflib.Graph | None = None) -> int:
        if next(self._inner.named_graphs(), None) is not None:
            return super().__len__(context)
        if self._size is None:  # counting reads every triple, and rdflib counts for `if graph:`
            self._size = len(self._inner)
        return self._size

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        for (subject, predicate, value), graphs in super().triples(triple_pattern, context):
            if getattr(value, "datatype", None) == rdflib.XSD.string:
                value = rdflib.Literal(str(value))
            yield (subject, predicate, value), graphs

    def add(self, *arguments: Any, **options: Any) -> None:
        self._size = None
        super().add(*arguments, **options)

    def addN(self, quads: Any) -> None:
        listed = list(quads)  # which may read the graph
        self._size = None
        super().addN(listed)

    def remove(self, triple: Any, context: Any = None) -> None:
        self._size = None
        with suppress(TypeError, ValueError):  # a pattern that no triple can match
            super().remove(triple, context)

    def update(self, *arguments: Any, **options: Any) -> None:
        self._size = None
        super().update(*arguments, **options)

    def close(self, commit_pending_transaction: bool = False) -> None:
        """Leave the graph usable, as one in memory is."""

    def query(  # type: ignore[override]
        self, query: Any, initNs: Any, initBindings: Any, queryGraph: Any, **options: Any
    ) -> Result:
        """Answer with Oxigraph; what it cannot do, NotImplementedError leaves to rdflib."""
        if not isinstance(query, str) or options or queryGraph != DATASET_DEFAULT_GRAPH_ID:
            raise NotImplementedError
        run = partial(self._inner.query, prefixes={**dict(self.namespaces()), **initNs})
        try:
            values = {str(name): _to_oxigraph(term) for name, term in initBindings.items()}
            return _result(run(**planned(query, values, run)))
        except (SyntaxError, RuntimeError, ValueError):  # such as a function registered in rdflib
            raise NotImplementedError from None


def _result(answer: Any) -> Result:
    if isinstance(answer, QueryBoolean):
        result = Result("ASK")
        result.askAnswer = bool(answer)
    elif isinstance(answer, QueryTriples):
        result = Result("CONSTRUCT")
        result.graph = rdflib.Graph()
        result.graph += (tuple(map(_to_rdflib, triple)) for triple in answer)
    else:
        result = Result("SELECT")
        result.vars = [rdflib.Variable(variable.value) for variable in answer.variables]
        result.bindings = [_row(result.vars, row) for row in answer]  # any thread may read a list
    return result


def _row(names: list[rdflib.Variable], row: Any) -> Mapping[rdflib.Variable, Any]:
    cells = zip(names, row, strict=True)
    return {name: _to_rdflib(term) for name, term in cells if term is not None}


def _to_rdflib(term: Any) -> Any:
    if isinstance(term, NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, BlankNode):
        return rdflib.BNode(term.value)
    if isinstance(term, pyoxigraph.Triple):
        return tuple(map(_to_rdflib, term))
    if term.language or term.datatype.value == str(rdflib.XSD.string):
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value)


def _to_oxigraph(term: Any) -> Any:
    if not isinstance(term, rdflib.Literal):
        return BlankNode(term) if isinstance(term, rdflib.BNode) else NamedNode(term)
    datatype = NamedNode(term.datatype) if term.datatype else None
    return pyoxigraph.Literal(str(term), language=term.language, datatype=datatype)


def _restored(quads: bytes, prefixes: list[tuple[str, rdflib.URIRef]]) -> _PlainStore:
    inner = Store()
    inner.bulk_load(quads, RdfFormat.N_QUADS, lenient=True)
    store = _PlainStore(inner)
    for prefix, namespace in prefixes:
        store.bind(prefix, namespace)
    return store


def _private_store(sources: Sequence[Source]) -> _PlainStore:
    """Return a checkpoint of the cached store, in a temporary folder that goes when it does."""
    try:
        cached, folder = store_folder(sources), Path(tempfile.mkdtemp(prefix="despre-kg-"))
        try:
            Store.read_only(str(cached)).backup(folder / "store")
            store = _PlainStore(Store(folder / "store"))
        except OSError:
            shutil.rmtree(folder, ignore_errors=True)
            raise
    except OSError as error:
        return _PlainStore(memory_store(sources, (), error))
    weakref.finalize(store, shutil.rmtree, folder, ignore_errors=True)
    return store


def rdflib_graph(sources: Sequence[Source]) -> rdflib.Graph:
    """Return the lexicon and the sources as one graph."""
    graph = rdflib.Graph(_private_store(sources), DATASET_DEFAULT_GRAPH_ID)
    for prefix, namespace in QUERY_PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph
