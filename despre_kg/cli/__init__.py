"""The `despre-kg` command. Each subcommand is a module with `configure` and `run`."""

import argparse
import atexit
import gc
import io
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from despre_kg.errors import DespreError

_COMMANDS = {
    "analyze": "find the sense and the head of each preposition",
    "explain": "show why each preposition was read as it was",
    "query": "ask the graph, and analysed text, a question in SPARQL",
    "ontology": "copy, check, teach, compare or export the ontology, or show an edit's impact",
    "evaluate": "score the analysis against a treebank or labelled prepositions",
    "learn": "count dependency triples in raw text, for --statistics",
    "serve": "serve a page, a SPARQL endpoint and an analysis route on this machine",
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to import

        print("despre-kg", version("despre-kg"))
        parser.exit()


def _drop_output() -> None:
    """Keep Python from failing again, noisily, when it flushes standard output at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Return 0 when done, 1 if a check found faults, 2 for bad input or usage."""
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    # The matrices are small: threads would only take cores from other workers.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    gc.set_threshold(1_000_000)  # analysis makes many small objects, and next to no cycles
    atexit.register(gc.freeze)  # spares the exit a last sweep through the caches
    logging.basicConfig(format="despre-kg: %(message)s")
    logging.getLogger("despre_kg").setLevel(logging.INFO)
    parser = argparse.ArgumentParser(
        prog="despre-kg", description="What Spanish prepositions mean, and which words they modify."
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        subparser = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        if name in argv[:1]:  # importing every command would slow each one down
            import_module(f"{__name__}.{name}").configure(subparser)
    args = parser.parse_args(argv)
    try:
        status = import_module(f"{__name__}.{args.command}").run(args) or 0
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # the reader, such as `head`, has all it wants
        _drop_output()
        return 0
    except DespreError as error:
        print(f"despre-kg: error: {error}", file=sys.stderr)
        return 2
    except OSError as error:  # such as a full disk under standard output
        place = f"{error.filename}: " if error.filename else ""
        print(f"despre-kg: error: {place}{error.strerror or error}", file=sys.stderr)
        _drop_output()
        return 2
    except KeyboardInterrupt:
        return 130
