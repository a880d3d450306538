"""Options that several commands share."""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from typing import Any, BinaryIO

import despre_kg
from despre_kg.common.atomic import atomic_write
from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import InputError

_LOAD_OPTIONS = ("ontology", "extend", "parser", "strategy", "keep_tree", "statistics")


def add_ontology_options(parser: argparse.ArgumentParser) -> None:
    """Add --ontology and --extend."""
    parser.add_argument(
        "--ontology", type=Path, metavar="FILE", help="use this ontology instead of the shipped one"
    )
    parser.add_argument(
        "--extend",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="lay this file's frames and words over the ontology; repeatable",
    )


def add_analyzer_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that `load_analyzer` reads."""
    from despre_kg.disambiguation.choosing.strategies import STRATEGIES
    from despre_kg.learning.catalog import METHODS

    add_ontology_options(parser)
    parser.add_argument(
        "--strategy",
        choices=[*STRATEGIES, *METHODS],
        default="combined",
        metavar="NAME",
        help="how heads are chosen: %(choices)s (default: combined)",
    )
    add_statistics_option(parser)
    parser.add_argument(
        "--parser",
        default="builtin",
        metavar="NAME",
        help="builtin (the default), large (slower, more accurate), rules, spacy:NAME or stanza",
    )
    parser.add_argument(
        "--keep-tree", action="store_true", help="add senses, but change no head and no label"
    )


def add_statistics_option(parser: argparse.ArgumentParser) -> None:
    """Add --statistics."""
    parser.add_argument(
        "--statistics",
        type=Path,
        metavar="FILE",
        help="use these counts, made by `learn`, instead of the shipped ones",
    )


def add_encoding_option(parser: argparse.ArgumentParser) -> None:
    """Add --encoding."""
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        help="the input's encoding (default: tell UTF-8, UTF-16 and Windows-1252 apart)",
    )


def add_lines_option(parser: argparse.ArgumentParser) -> None:
    """Add --lines."""
    parser.add_argument(
        "--lines", action="store_true", help="each non-empty line is exactly one sentence"
    )


def add_parallel_options(parser: argparse.ArgumentParser) -> None:
    """Add --jobs and --scheduler."""
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs", type=positive, default=1, metavar="N", help="use N processes (default: 1)"
    )
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="use the workers of this Dask scheduler"
    )


def positive(text: str) -> int:
    """Read an option that must be 1 or more."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def open_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    """Open the file that -o names, to be written whole or not at all; else standard output."""
    return atomic_write(path) if path else nullcontext(sys.stdout.buffer)


def refuse_overwriting(output: Path | None, inputs: Iterable[Path | None]) -> None:
    """Raise InputError if -o names one of the files that a command reads. None is stdin."""
    if output and os.path.isfile(output) and any(_is_same(path, output) for path in inputs):
        raise InputError(f"{output}: is an input, and would be overwritten")


def refuse_parser(parser: str) -> None:
    """Raise InputError if --parser was given; for input that is CoNLL-U."""
    if parser != "builtin":
        raise InputError("CoNLL-U input is parsed already; leave out --parser")


def _is_same(path: Path | None, output: Path) -> bool:
    with suppress(OSError):  # an input that is missing is reported when it is read
        if path:
            return path.samefile(output)
        return bool(sys.stdin) and os.path.samestat(os.fstat(sys.stdin.fileno()), output.stat())
    return False


def option_files(args: argparse.Namespace) -> Iterator[Path]:
    """Yield the files that a command reads for its options, with those that they import."""
    from despre_kg.graph.imports import read_layers

    yield from filter(None, (getattr(args, name, None) for name in ("statistics", "train")))
    if "ontology" in args:
        named = list(filter(None, [args.ontology, *args.extend]))
        yield from named or [ONTOLOGY]
        if named and all(map(os.path.isfile, named)):  # a pipe can be read only once
            yield from (source.path for source in read_layers(args.ontology, args.extend))


def analyzer_options(args: argparse.Namespace) -> dict[str, Any]:
    """Return the command line's arguments for `load`."""
    return {key: getattr(args, key) for key in _LOAD_OPTIONS}


def load_analyzer(args: argparse.Namespace) -> "despre_kg.Analyzer":
    """Return the analyzer that the command line asks for."""
    return despre_kg.load(**analyzer_options(args))
