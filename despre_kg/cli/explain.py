"""`despre-kg explain`."""

import argparse
import logging
from functools import partial

from despre_kg.cli.options import add_analyzer_options, add_encoding_option, load_analyzer
from despre_kg.cli.slip_warnings import warn_of_slips
from despre_kg.disambiguation.reporting.arc_reasons import arcs_table
from despre_kg.disambiguation.reporting.details import Details
from despre_kg.disambiguation.reporting.untried import untried_lines
from despre_kg.document import Preposition
from despre_kg.formats.reading import argument_text, read_text
from despre_kg.graph.frames import Frame
from despre_kg.parsing.language import warn_unless_spanish

log = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="?", metavar="TEXT", help="without TEXT: standard input")
    parser.add_argument(
        "--frame", metavar="NAME", help="say why this frame did or did not match and win"
    )
    add_encoding_option(parser)
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    text = (
        read_text(None, args.encoding)
        if args.text is None
        else argument_text(args.text, args.encoding)
    )
    warn_unless_spanish(text)
    analyzer = load_analyzer(args)
    knowledge, is_edited = analyzer._knowledge, bool(args.extend or args.ontology)
    if is_edited:
        warn_of_slips(knowledge)
    frames = knowledge.frames_named(args.frame) if args.frame is not None else []
    document = analyzer(text)
    if frames and not any(map(partial(_concerns, args.frame), document.prepositions)):
        words = (
            frames[0].sense.preposition if isinstance(frames[0], Frame) else frames[0].spellings[0]
        )
        log.warning(
            "%s is for “%s”, which was not found as a preposition in the text", args.frame, words
        )
    for sentence in document.sentences:
        explanations = [found.explain(args.frame) for found in sentence.prepositions]
        explanations = explanations or ["(no prepositions)"]
        explanations += untried_lines(sentence, knowledge) if is_edited else []
        explanations += filter(None, [arcs_table(sentence)])
        print(" ".join(sentence.text.split()), *explanations, sep="\n\n", end="\n\n")


def _concerns(frame: str, found: Preposition) -> bool:
    return isinstance(found._details, Details) and bool(found._details.misses(frame))
