"""`despre-kg analyze`."""

import argparse
import sys
from pathlib import Path

from despre_kg.cli.options import add_analyzer_options, load_analyzer
from despre_kg.errors import InputError
from despre_kg.formats.output import WRITERS
from despre_kg.formats.reading import read_text


def configure(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "text", nargs="?", metavar="TEXT", help="without TEXT or -i: standard input"
    )
    source.add_argument(
        "-i",
        "--input",
        type=Path,
        action="append",
        metavar="FILE",
        help="read this file; repeatable",
    )
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write to this file")
    parser.add_argument(
        "--format",
        choices=WRITERS,
        default="table",
        help="text is the rewritten text (default: table)",
    )
    parser.add_argument(
        "--lines", action="store_true", help="each non-empty line is exactly one sentence"
    )
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.text is None:
        texts = [read_text(path) for path in args.input or [None]]
    else:
        texts = [args.text + "\n" if args.text else ""]
    parts, number = [], 1
    for document in load_analyzer(args).pipe(texts, lines=args.lines):
        parts.append(WRITERS[args.format](document, number))
        number += len(document.sentences)
    if args.output is None:
        sys.stdout.writelines(parts)
        return
    try:
        args.output.write_text("".join(parts), encoding="utf-8", newline="")
    except OSError as error:
        raise InputError(f"{args.output}: {error.strerror}") from None
