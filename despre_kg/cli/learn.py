"""`despre-kg learn`."""

import argparse
import logging
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from despre_kg.cli.options import (
    add_encoding_option,
    add_lines_option,
    add_parallel_options,
    positive,
    refuse_overwriting,
)
from despre_kg.common.atomic import atomic_write, unwinding_on_termination
from despre_kg.corpus.chunks import read_chunks
from despre_kg.corpus.cuts import at_line_end, between_sentences
from despre_kg.corpus.parallel import workers
from despre_kg.corpus.progress import progress
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.reading import InputFile, list_files
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.counts import Counts, merged, pruned
from despre_kg.learning.extraction import count_parses
from despre_kg.learning.neighbours import neighbours_of_unknown
from despre_kg.learning.storage import COUNTS_SIGNATURE, is_counts_file, read_counts, to_bytes
from despre_kg.parsing.builtin import BuiltinParser

logger = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "corpus",
        type=Path,
        nargs="+",
        metavar="CORPUS",
        help="text files, folders, - for standard input, or earlier counts to merge in",
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="write the counts here"
    )
    parser.add_argument(
        "--min-count",
        type=positive,
        metavar="N",
        help="drop whatever was seen fewer than N times (default: keep everything)",
    )
    add_lines_option(parser)
    add_encoding_option(parser)
    add_parallel_options(parser)


def run(args: argparse.Namespace) -> None:
    files = list_files(args.corpus, args.output, COUNTS_SIGNATURE)
    earlier = [file.path for file in files if file.path and is_counts_file(file.path)]
    texts = [file for file in files if file.path not in earlier]
    refuse_overwriting(args.output, (file.path for file in texts))
    # The output is opened first, so that a bad name does not wait for hours of parsing.
    with unwinding_on_termination(), atomic_write(args.output) as output:
        counts = merged(_parts(earlier, texts, args))
        if not counts.frequencies.count():
            raise InputError(f"{', '.join(map(str, args.corpus))}: no words to learn from")
        # Before pruning, since unknown nouns are rare and so are their triples.
        neighbours = neighbours_of_unknown(counts, Knowledge().taxonomy)
        if args.min_count:
            counts = pruned(counts, args.min_count)
        output.write(to_bytes(counts, neighbours))
    logger.info(
        "%s: %s different triples, of %s counted",
        args.output,
        f"{len(counts.triples.whole().counts):,}",
        f"{counts.triples.count():,.0f}",
    )


def _parts(
    earlier: list[Path], texts: list[InputFile], args: argparse.Namespace
) -> Iterator[Counts]:
    yield from map(read_counts, earlier)
    if texts:
        chunks = read_chunks(texts, at_line_end if args.lines else between_sentences, args.encoding)
        with (
            progress(chunks, texts) as shown,
            workers(partial(_prepare, args.lines), args.jobs, args.scheduler) as map_,
        ):
            yield from map_(shown)


def _prepare(lines: bool) -> Callable[[Chunk], Counts]:
    parser, finder = BuiltinParser(), PhraseFinder(Knowledge().ontology)
    return lambda chunk: count_parses(parser.parse(chunk.text, lines), finder)
