"""`despre-kg explain`."""

import argparse

from despre_kg.cli.options import add_analyzer_options, add_encoding_option, load_analyzer
from despre_kg.disambiguation.reporting.arc_reasons import arcs_table
from despre_kg.formats.reading import argument_text, read_text
from despre_kg.parsing.language import warn_unless_spanish


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="?", metavar="TEXT", help="without TEXT: standard input")
    add_encoding_option(parser)
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    text = (
        read_text(None, args.encoding)
        if args.text is None
        else argument_text(args.text, args.encoding)
    )
    warn_unless_spanish(text)
    for sentence in load_analyzer(args)(text).sentences:
        explanations = [found.explain() for found in sentence.prepositions] or ["(no prepositions)"]
        explanations += filter(None, [arcs_table(sentence)])
        print(" ".join(sentence.text.split()), *explanations, sep="\n\n", end="\n\n")
