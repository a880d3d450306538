"""`despre-kg evaluate`."""

import argparse
import json
from pathlib import Path

from despre_kg.cli.options import add_analyzer_options, add_encoding_option, load_analyzer
from despre_kg.errors import InputError
from despre_kg.evaluation.attachment import evaluate_attachment
from despre_kg.evaluation.outcomes import Evaluation, changes
from despre_kg.evaluation.quadruples import evaluate_quadruples
from despre_kg.evaluation.report import report
from despre_kg.evaluation.senses import evaluate_senses, read_labelled
from despre_kg.formats.conllu_reader import conllu_lines, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.catalog import METHODS, load_method
from despre_kg.learning.labelled import are_quadruples, read_quadruples
from despre_kg.learning.quadruples import Labelled


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        type=Path,
        metavar="GOLD",
        help="a CoNLL-U treebank, labelled prepositions as JSON lines, or quadruples",
    )
    parser.add_argument(
        "--train",
        type=Path,
        metavar="FILE",
        help="train collins-brooks or svm on these quadruples, or on this treebank",
    )
    parser.add_argument("--format", choices=("table", "json"), default="table")
    add_encoding_option(parser)
    add_analyzer_options(parser)


def run(args: argparse.Namespace) -> None:
    text = read_text(args.gold, args.encoding)
    if not text.strip():
        raise InputError(f"{args.gold}: the file is empty")
    evaluation = _evaluate(text, args, args)
    scores = evaluation.scores
    if args.extend and evaluation.outcomes:
        plain = _evaluate(text, args, argparse.Namespace(**{**vars(args), "extend": []}))
        scores = scores | {"without_extensions": plain.scores} | changes(plain, evaluation)
    print(
        json.dumps(scores, ensure_ascii=False) + "\n" if args.format == "json" else report(scores),
        end="",
    )


def _evaluate(text: str, args: argparse.Namespace, analyzer_args: argparse.Namespace) -> Evaluation:
    lines, name = conllu_lines(text), str(args.gold)
    if are_quadruples(lines):
        return _on_quadruples(read_quadruples(lines, name), args)
    if not text.lstrip().startswith("{"):
        return evaluate_attachment(list(read_conllu(lines, name)), load_analyzer(analyzer_args))
    gold, ontology = read_labelled(lines, name), Knowledge(args.ontology, args.extend).ontology
    return evaluate_senses(
        gold,
        load_analyzer(analyzer_args),
        {sense.id: sense.relation for sense in ontology.senses.values()},
        frozenset(frame.iri for frame in ontology.frames if frame.is_catch_all),
    )


def _on_quadruples(gold: list[Labelled], args: argparse.Namespace) -> Evaluation:
    if args.strategy not in METHODS:
        raise InputError(
            f"{args.gold}: holds quadruples, and the strategy {args.strategy} needs sentences; "
            f"give --strategy with one of {', '.join(METHODS)}"
        )
    method = load_method(args.strategy, args.statistics, args.train)
    return Evaluation(evaluate_quadruples(gold, method), [])
