"""`despre-kg query`."""

import argparse
import logging
import os
import re
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path

from despre_kg.cli.options import add_ontology_options
from despre_kg.errors import InputError
from despre_kg.formats.reading import InputFile, TextStream, list_files
from despre_kg.formats.results import FORMATS, write_results
from despre_kg.formats.turtle_reader import TurtleFile
from despre_kg.graph.named_queries import NamedQuery, named_queries
from despre_kg.graph.query_text.binding import Term
from despre_kg.graph.query_text.doubts import doubts
from despre_kg.graph.query_text.scanning import variables
from despre_kg.graph.querying import check_query, read_term, run_query
from despre_kg.graph.store import open_store

log = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "query",
        nargs="?",
        metavar="NAME|FILE|SPARQL",
        help="a named query, a file (- is standard input) or SPARQL; without it, list the names",
    )
    parser.add_argument(
        "--bind",
        action="append",
        default=[],
        metavar="VARIABLE=VALUE",
        help='a Spanish word, or a term such as dk:Food, 0.5 or "pot"@en; repeatable',
    )
    parser.add_argument(
        "--data",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="add this file or folder, from `analyze --format turtle`; repeatable",
    )
    parser.add_argument(
        "--format", choices=FORMATS, help="default: table, or Turtle for CONSTRUCT and DESCRIBE"
    )
    add_ontology_options(parser)


def run(args: argparse.Namespace) -> None:
    library = named_queries()
    if args.query is None:
        sys.stdout.writelines(_listing(library))
        return
    bindings = _bindings(args.bind)
    if args.query == "-" and Path("-") in args.data:
        raise InputError("standard input can hold the query or the data, not both")
    if named := library.get(args.query):
        _check_arguments(named, args.data, bindings)
        text = named.text
    else:
        text = _own_query(args.query, library)
    for name in sorted(bindings.keys() - variables(text)):
        raise InputError(f"--bind {name}: the query has no variable ?{name}")
    data = [TurtleFile(file) for file in list_files(args.data)]
    store = open_store(args.ontology, args.extend, data)
    with _interruptible():
        for doubt in () if named else doubts(store, text):
            log.warning("%s", doubt)
        write_results(run_query(store, text, bindings), sys.stdout.buffer, args.format)


def _listing(library: dict[str, NamedQuery]) -> Iterator[str]:
    width = max(map(len, library))
    for heading, internal, data in (
        ("Queries on the ontology and the lexicon", False, False),
        ("\nQueries on a corpus; add --data FILE, from `analyze --format turtle`", False, True),
        ("\nQueries that the program runs itself", True, False),
    ):
        yield f"{heading}:\n"
        for query in library.values():
            if (query.is_internal, query.needs_data) == (internal, data):
                yield f"  {query.name:{width}}  {query.summary}\n"
                if query.examples:
                    yield f"  {'':{width}}    {_example(query)}\n"


def _example(query: NamedQuery) -> str:
    return " ".join(f"--bind {name}={value}" for name, value in query.examples.items())


def _bindings(pairs: list[str]) -> dict[str, Term]:
    bindings = {}
    for pair in pairs:
        found = re.fullmatch(r"[?$]?(\w+)=(.*\S.*)", pair, re.DOTALL)
        if found is None:
            raise InputError(f"--bind {pair!r}: write VARIABLE=VALUE, such as word=olla")
        if found[1] in bindings:
            raise InputError(f"--bind {found[1]} is given twice")
        bindings[found[1]] = read_term(found[2])
    return bindings


def _check_arguments(query: NamedQuery, data: list[Path], bindings: dict[str, Term]) -> None:
    if query.needs_data and not data:
        raise InputError(f"{query.name} needs --data FILE, written by `analyze --format turtle`")
    if bindings.keys() != query.examples.keys():
        wanted = f"values like these: {_example(query)}" if query.examples else "no --bind"
        raise InputError(f"{query.name} takes {wanted}")


def _own_query(argument: str, library: dict[str, NamedQuery]) -> str:
    """Return the SPARQL that an argument holds or names, once it is known to be sound."""
    if argument == "-" or os.path.exists(argument):
        text = "".join(TextStream(InputFile(None if argument == "-" else Path(argument))))
        try:
            check_query(text)
        except InputError as error:
            raise InputError(
                f"{'standard input' if argument == '-' else argument}: {error}"
            ) from None
        return text
    if not re.search(r"[\s{<]", argument) or re.fullmatch(r".*\.(rq|sparql)", argument):
        close = get_close_matches(argument, library, n=1)
        hint = f"did you mean {close[0]}?" if close else "`despre-kg query` lists the names"
        raise InputError(f"{argument!r} is neither a file nor a named query; {hint}")
    check_query(argument)
    return argument


@contextmanager
def _interruptible() -> Iterator[None]:
    """Let Ctrl-C end the process: Python's own handler would wait for the engine to return."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
