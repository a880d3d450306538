"""`despre-kg learn`."""

import argparse
import logging
from collections.abc import Callable
from itertools import chain
from pathlib import Path

from despre_kg.cli.corpora import add_corpus_options, open_corpus
from despre_kg.cli.options import positive, refuse_overwriting
from despre_kg.common.atomic import atomic_write
from despre_kg.corpus.analysis import parses_of
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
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
        help="files, folders, - for standard input, or earlier counts to merge in",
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
    add_corpus_options(parser)


def run(args: argparse.Namespace) -> None:
    with open_corpus(args, args.corpus, args.output, COUNTS_SIGNATURE) as corpus:
        earlier = [file.path for file in corpus.files if file.path and is_counts_file(file.path)]
        corpus.files = [file for file in corpus.files if file.path not in earlier]
        refuse_overwriting(args.output, (file.path for file in corpus.files))
        # The output is opened first, so that a bad name does not wait for hours of parsing.
        with atomic_write(args.output) as output:
            new = corpus.map(_prepare) if corpus.files else ()
            counts = merged(chain(map(read_counts, earlier), new))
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


def _prepare() -> Callable[[Chunk], Counts]:
    parser, finder = BuiltinParser(), PhraseFinder(Knowledge().ontology)
    return lambda chunk: count_parses(parses_of(chunk, parser), finder)
