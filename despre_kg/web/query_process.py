"""Answers one query, in a process of its own: a running query can only be stopped by a kill.

Reads a Job as JSON. Writes a line of JSON with the media type and hints on the query,
and then the body.
"""

import faulthandler
import json
import signal
import sys
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import BinaryIO, NamedTuple

from pyoxigraph import QueryTriples, RdfFormat, Store, serialize

from despre_kg.errors import InputError
from despre_kg.formats.results import write_results
from despre_kg.graph.query_text.doubts import doubts
from despre_kg.graph.querying import Results, read_term, run_query
from despre_kg.graph.vocabulary import QUERY_PREFIXES

REFUSED = 2  # the exit status when standard error holds the status and a message for the client
TABLES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
    "application/xml": "xml",
}
GRAPHS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
}


class Job(NamedTuple):
    """A query, the folder of the store to ask, and what the answer may cost."""

    folder: str
    query: str
    bindings: dict[str, str]
    accept: str
    seconds: float
    memory_bytes: int


class Unacceptable(InputError):
    """The client takes none of the formats that are offered."""


def negotiate(accept: str, offered: Iterable[str]) -> str:
    """Return the offered media type that an Accept header likes best; of equals, the first."""
    qualities = {}
    for item in (accept or "*/*").lower().replace(" ", "").split(","):
        name, *parameters = item.split(";")
        with suppress(ValueError):
            qualities[name] = next((float(p[2:]) for p in parameters if p.startswith("q=")), 1.0)

    def liking(name: str) -> tuple[float, bool]:
        ranges = (name, name.partition("/")[0] + "/*", "*/*")
        return next((qualities[r] for r in ranges if r in qualities), 0), name in qualities

    best = max(offered, key=liking)
    if not liking(best)[0] > 0:
        raise Unacceptable(f"this query's results come only as {', '.join(offered)}")
    return best


def _write(results: Results, accept: str, hints: list[str], output: BinaryIO) -> None:
    media_type = negotiate(accept, GRAPHS if isinstance(results, QueryTriples) else TABLES)
    output.write(json.dumps([media_type, hints]).encode() + b"\n")
    if isinstance(results, QueryTriples):
        serialize(results, output, GRAPHS[media_type], prefixes=QUERY_PREFIXES)
    else:
        write_results(results, output, TABLES[media_type])


def _confine(job: Job) -> None:
    # The server kills a late query; this ends one whose server has itself been killed.
    faulthandler.dump_traceback_later(job.seconds + 5, exit=True)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's own handler would wait for the query
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # the limit is lower already
            resource.setrlimit(resource.RLIMIT_DATA, (job.memory_bytes, job.memory_bytes))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _main() -> int:
    job = Job(*json.load(sys.stdin))
    _confine(job)
    try:
        bindings = {name: read_term(value) for name, value in job.bindings.items()}
        store = Store.read_only(job.folder)
        results = run_query(store, job.query, bindings)
        hints = [doubt[:200] for doubt in islice(doubts(store, job.query), 3)]
        _write(results, job.accept, hints, sys.stdout.buffer)
    except (InputError, RuntimeError) as error:  # evaluation is lazy, and fails while writing
        status = 406 if isinstance(error, Unacceptable) else 400
        print(json.dumps([status, str(error)[:500]]), file=sys.stderr)  # must not fill the pipe
        return REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(_main())
