"""The options of every command that reads a corpus, and the corpus that they describe."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from despre_kg.cli.options import add_encoding_option, add_lines_option, add_parallel_options
from despre_kg.common.atomic import unwinding_on_termination
from despre_kg.readers.kinds import KINDS

if TYPE_CHECKING:
    from despre_kg.corpus.inputs import Corpus


def add_corpus_options(parser: argparse.ArgumentParser, parallel: bool = True) -> None:
    """Add the options that `open_corpus` reads."""
    parser.add_argument(
        "--input-format",
        choices=KINDS,
        help="conllu is another parser's trees (default: tell by each file's name and content)",
    )
    parser.add_argument(
        "--text-field",
        metavar="NAME",
        help="the column or key with the text (default: text, texto, or the only one with prose)",
    )
    add_lines_option(parser)
    add_encoding_option(parser)
    if parallel:
        add_parallel_options(parser)


@contextmanager
def open_corpus(
    args: argparse.Namespace,
    paths: Sequence[Path] | str,
    output: Path | None = None,
    signature: bytes | None = None,
) -> Iterator["Corpus"]:
    """Give the corpus in some files and folders, or in a text. See `list_files` for the rest.

    If a file was passed over, leaving the block raises InputError, so write the output within it.
    """
    from despre_kg.corpus.inputs import Corpus  # which needs the tokeniser
    from despre_kg.formats.reading import InputFile, argument_text, list_files
    from despre_kg.readers.opened import InputOptions

    if isinstance(paths, str):
        files = [InputFile(None, text=argument_text(paths, args.encoding))]
    else:
        files = list_files(paths, output, signature)
    corpus = Corpus(
        files,
        InputOptions(args.input_format, args.text_field, args.encoding, args.lines),
        getattr(args, "jobs", 1),
        getattr(args, "scheduler", None),
        show_progress=not isinstance(paths, str) and (bool(output) or not sys.stdout.isatty()),
        all_or_nothing=bool(output and os.path.isfile(output) and os.path.getsize(output)),
    )
    with unwinding_on_termination(), corpus:
        yield corpus
