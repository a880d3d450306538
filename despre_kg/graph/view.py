"""The whole graph as an rdflib graph, which its user is free to change."""

import shutil
import tempfile
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import rdflib
from oxrdflib import OxigraphStore
from pyoxigraph import Store, Variable
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID

from despre_kg.graph.binding import Term, bound
from despre_kg.graph.files import Source
from despre_kg.graph.store import memory_store, store_folder
from despre_kg.graph.vocabulary import QUERY_PREFIXES


class _PrivateStore:
    """A checkpoint of the cached store, in a temporary folder that goes when this object does."""

    def __init__(self, sources: Sequence[Source]) -> None:
        try:
            folder = Path(tempfile.mkdtemp(prefix="despre-kg-"))
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            Store.read_only(str(store_folder(sources))).backup(folder / "store")
            self._store = Store(folder / "store")
        except OSError as error:
            self._store = memory_store(sources, (), error)

    def query(
        self, query: str, substitutions: dict[Variable, Term] | None = None, **options: Any
    ) -> Any:
        """Bind `initBindings` as rdflib does: also the variables that a query does not return."""
        values = {variable.value: term for variable, term in (substitutions or {}).items()}
        return self._store.query(**bound(query, values), **options)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._store, name)


def rdflib_graph(sources: Sequence[Source]) -> rdflib.Graph:
    """Return the lexicon and the sources as one graph."""
    store = OxigraphStore(store=_PrivateStore(sources))  # type: ignore[arg-type]
    graph = rdflib.Graph(store, DATASET_DEFAULT_GRAPH_ID)
    for prefix, namespace in QUERY_PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph
