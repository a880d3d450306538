"""`despre-kg analyze`."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import NamedTuple

from despre_kg.atomic import atomic_write
from despre_kg.cli.options import (
    add_analyzer_options,
    add_encoding_option,
    add_parallel_options,
    load_analyzer,
)
from despre_kg.corpus.chunks import read_chunks
from despre_kg.corpus.cuts import Cut, at_blank_line, at_line_end, between_sentences
from despre_kg.corpus.parallel import workers
from despre_kg.document import Document
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.output import WRITERS, WRITERS_FOR_CONLLU, Writer
from despre_kg.formats.reading import list_files


class _Formatted(NamedTuple):
    body: str
    sentences: int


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
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write to this file")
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
    parser.add_argument(
        "--lines", action="store_true", help="each non-empty line is exactly one sentence"
    )
    add_encoding_option(parser)
    add_analyzer_options(parser)
    add_parallel_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.input_format == "conllu" and args.parser != "builtin":
        raise InputError("CoNLL-U input is parsed already; leave out --parser")
    chunks: Iterable[Chunk]
    if args.text is None:
        chunks = read_chunks(list_files(args.input or [Path("-")]), _cut(args), args.encoding)
    else:
        chunks = [Chunk(args.text + "\n" if args.text else "")]
    with (
        workers(partial(_prepare, args), args.jobs) as map_,
        atomic_write(args.output) if args.output else nullcontext(sys.stdout.buffer) as output,
    ):
        for part in _parts(map_(chunks), _writer(args)):
            output.write(part.encode("utf-8", "backslashreplace"))
            output.flush()


# These three are all that depends on the kind of input.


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


def _prepare(args: argparse.Namespace) -> Callable[[Chunk], _Formatted]:
    analyze, writer = _analysis(args), _writer(args)

    def work(chunk: Chunk) -> _Formatted:
        document = analyze(chunk)
        return _Formatted(writer.body(document, chunk), len(document.sentences))

    return work


def _parts(results: Iterable[_Formatted], writer: Writer) -> Iterator[str]:
    header, before = writer.header(), 0
    for body, sentences in results:
        yield header + writer.renumber(body, before)  # so an unreadable file gives no header
        header, before = "", before + sentences
    yield header + writer.footer()
