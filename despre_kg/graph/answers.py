"""Answers the queries that load an ontology. Those about the shipped one are kept between runs."""

from collections.abc import Sequence
from functools import partial

from despre_kg.common.cache import cached_json, content_hash
from despre_kg.common.resources import ONTOLOGY
from despre_kg.graph.files import Source, layered_store, reading
from despre_kg.graph.older_copies import missing_from
from despre_kg.graph.sparql import Answers, query_text, rows

_READER_VERSION = b"1"  # raise it when the same text comes to give other triples
_QUERIES = [
    f"load-{name}"
    for name in "version terms classes bare-classes types words form-words spellings senses "
    "deprecated frames".split()
]


def answers_of(sources: Sequence[Source]) -> Answers:
    """Return the answers about some layers. Each query is run when it is asked."""
    store = layered_store(sources)
    store.extend(missing_from(sources[0]))
    return partial(rows, store)


def shipped_answers() -> tuple[Source, Answers]:
    """Return the shipped ontology and the answers about it. It is parsed only if it has changed."""

    def run_all() -> dict[str, list[list[str]]]:
        answers = answers_of([source])
        return {name: sorted(answers(name)) for name in _QUERIES}

    queries = [query_text(name).encode() for name in _QUERIES]
    with reading(ONTOLOGY) as text:
        source = Source(ONTOLOGY, text)
        key = content_hash(_READER_VERSION, text.encode(), *queries)
        stored = cached_json(f"ontology-{content_hash(bytes(ONTOLOGY))}", run_all, key)
    return source, stored.__getitem__
