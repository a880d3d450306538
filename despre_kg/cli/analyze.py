"""`despre-kg analyze`."""

import argparse
import logging
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from despre_kg.cli.options import (
    add_analyzer_options,
    add_encoding_option,
    add_lines_option,
    add_parallel_options,
    load_analyzer,
    open_output,
    option_files,
    refuse_overwriting,
)
from despre_kg.common.atomic import unwinding_on_termination
from despre_kg.corpus.chunks import read_chunks
from despre_kg.corpus.cuts import Cut, at_blank_line, at_line_end, between_sentences
from despre_kg.corpus.parallel import workers
from despre_kg.corpus.portable import Portable
from despre_kg.corpus.progress import progress
from despre_kg.corpus.shards import ShardedOutput
from despre_kg.document import Document
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.conllu_reader import conllu_lines, is_meant_as_conllu
from despre_kg.formats.output import WRITERS, WRITERS_FOR_CONLLU, Formatted, Writer, encoded
from despre_kg.formats.reading import argument_text, list_files

logger = logging.getLogger(__name__)

# The options that say where text comes from and goes, and have no bearing on its analysis.
_ROUTING = ("text", "input", "encoding", "output", "shards", "jobs", "scheduler")


def configure(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "text", nargs="?", metavar="TEXT", help="without TEXT or -i: standard input"
    )
    source.add_argument(
        "-i",
        "--input",
        type=Path,
        action="extend",
        nargs="+",
        metavar="FILE",
        help="read these files or folders; repeatable",
    )
    target = parser.add_mutually_exclusive_group()
    target.add_argument("-o", "--output", type=Path, metavar="FILE", help="write to this file")
    target.add_argument(
        "--shards",
        type=Path,
        metavar="FOLDER",
        help="write numbered files here; a rerun skips those that are finished",
    )
    parser.add_argument(
        "--format",
        choices=WRITERS,
        default="table",
        help="text is the rewritten text (default: table)",
    )
    parser.add_argument(
        "--input-format",
        choices=("text", "conllu"),
        default="text",
        help="conllu is another parser's trees (default: text)",
    )
    add_lines_option(parser)
    add_encoding_option(parser)
    add_analyzer_options(parser)
    add_parallel_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.input_format == "conllu" and args.parser != "builtin":
        raise InputError("CoNLL-U input is parsed already; leave out --parser")
    refuse_overwriting(args.output, option_files(args))  # the text itself may be replaced
    options = {key: value for key, value in vars(args).items() if key not in _ROUTING}
    prepare: Callable[[], Callable[[Chunk], Formatted]] = partial(_prepare, **options)
    if args.scheduler or args.shards:
        portable = Portable(_prepare, options)
        prepare = portable if args.scheduler else prepare
    with (
        unwinding_on_termination(),
        _input(args) as chunks,
        workers(prepare, args.jobs, args.scheduler) as map_,
    ):
        if args.input_format == "text":
            chunks = _warning_of_conllu(chunks)
        if args.shards:
            ShardedOutput(args.shards, _writer(args), portable.fingerprint).write(chunks, map_)
            return
        with open_output(args.output) as output:
            for part in _writer(args).parts(map_(chunks)):
                output.write(encoded(part))
                output.flush()


@contextmanager
def _input(args: argparse.Namespace) -> Iterator[Iterable[Chunk]]:
    if args.text is not None:
        yield [Chunk(argument_text(args.text, args.encoding) + "\n" if args.text else "")]
        return
    target = args.output or args.shards
    files = list_files(args.input or [Path("-")], target, _writer(args).signature)
    chunks = read_chunks(files, _cut(args), args.encoding)
    with progress(chunks, files, wanted=bool(target) or not sys.stdout.isatty()) as shown:
        yield shown


def _warning_of_conllu(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    warned = False
    for chunk in chunks:
        if not warned and (warned := is_meant_as_conllu(conllu_lines(chunk.text))):
            logger.warning(
                "%s: looks like CoNLL-U, but is read as prose; give --input-format conllu",
                chunk.name,
            )
        yield chunk


def _cut(args: argparse.Namespace) -> Cut:
    if args.input_format == "conllu":
        return at_blank_line
    return at_line_end if args.lines else between_sentences


def _analysis(args: argparse.Namespace) -> Callable[[Chunk], Document]:
    analyzer = load_analyzer(args)
    if args.input_format == "conllu":
        return lambda chunk: analyzer.from_conllu(
            chunk.text, name=chunk.name, first_line=chunk.line
        )
    return lambda chunk: analyzer(chunk.text, lines=args.lines)


def _writer(args: argparse.Namespace) -> Writer:
    return (WRITERS_FOR_CONLLU if args.input_format == "conllu" else WRITERS)[args.format]


def _prepare(**options: Any) -> Callable[[Chunk], Formatted]:
    args = argparse.Namespace(**options)
    analyze, writer = _analysis(args), _writer(args)

    def work(chunk: Chunk) -> Formatted:
        document = analyze(chunk)
        return Formatted(writer.body(document, chunk), len(document.sentences))

    return work
