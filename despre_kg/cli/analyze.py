"""`despre-kg analyze`."""

import argparse
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from despre_kg.cli.corpora import add_corpus_options, open_corpus
from despre_kg.cli.options import (
    add_analyzer_options,
    load_analyzer,
    open_output,
    option_files,
    refuse_overwriting,
    refuse_parser,
)
from despre_kg.corpus.analysis import document_of
from despre_kg.corpus.inputs import Corpus
from despre_kg.corpus.portable import Portable
from despre_kg.corpus.shards import ShardedOutput
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.output import WRITERS, Formatted, encoded

# The options that say where text comes from and goes. All that they change is in the chunks.
_ROUTING = ("text", "input", "encoding", "text_field", "output", "shards", "jobs", "scheduler")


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
        help="text is the rewritten text; csv has a row for each preposition (default: table)",
    )
    add_corpus_options(parser)
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.input_format == "conllu":
        refuse_parser(args.parser)
    refuse_overwriting(args.output, option_files(args))
    options = {key: value for key, value in vars(args).items() if key not in _ROUTING}
    prepare: Callable[[], Callable[[Chunk], Formatted]] = partial(_prepare, **options)
    if args.scheduler or args.shards:
        portable = Portable(_prepare, options)
        prepare = portable if args.scheduler else prepare
    writer = WRITERS[args.format]
    # CoNLL-U that was made from CoNLL-U may look just like its input.
    signature = None if args.input_format == args.format == "conllu" else writer.signature
    with (
        open_corpus(args, _source(args), args.output or args.shards, signature) as corpus,
        corpus.workers(prepare) as map_,
    ):
        if writer.delimiter:
            names, chunks = corpus.tabulated()
            writer = writer.with_fields(names)
        else:
            chunks = corpus.chunks()
        chunks = _permitted(chunks, corpus, args)
        if args.shards:
            shards = ShardedOutput(args.shards, writer, portable.fingerprint)
            shards.write(chunks, map_, is_whole=lambda: not corpus.failures)
            return
        with open_output(args.output) as output:
            for part in writer.parts(map_(chunks)):
                output.write(encoded(part))
                output.flush()


def _source(args: argparse.Namespace) -> list[Path] | str:
    if args.text is None:
        return args.input or [Path("-")]
    return args.text + "\n" * (args.format == "text" and bool(args.text))


def _permitted(
    chunks: Iterable[Chunk], corpus: Corpus, args: argparse.Namespace
) -> Iterator[Chunk]:
    """Refuse what the options cannot do with a file, once its kind is known."""
    paths = {file.name: file.path for file in corpus.files if file.text is None}
    for chunk in chunks:
        if chunk.is_conllu:
            refuse_parser(args.parser)
        # Plain text and trees may be replaced by their analysis; other files hold more than that.
        if chunk.unit != "line" and chunk.start == 0 and chunk.name in paths:
            try:
                refuse_overwriting(args.output, [paths[chunk.name]])
            except InputError as error:
                raise InputError(
                    f"{error}, losing all but its text; with --input-format text, markup is kept"
                ) from None
        yield chunk


def _prepare(**options: Any) -> Callable[[Chunk], Formatted]:
    args = argparse.Namespace(**options)
    analyzer, writer = load_analyzer(args), WRITERS[args.format]
    return lambda chunk: writer.formatted(document_of(chunk, analyzer), chunk)
