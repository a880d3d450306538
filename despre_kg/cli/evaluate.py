"""`despre-kg evaluate`."""

import argparse
import json
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from despre_kg.analyzer import Analyzer, assemble
from despre_kg.cli.options import add_analyzer_options, add_encoding_option
from despre_kg.errors import InputError
from despre_kg.evaluation.attachment import evaluate_attachment
from despre_kg.evaluation.label_files import is_json, read_labels
from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.evaluation.marked_text import MARKED_FORMAT, is_marked
from despre_kg.evaluation.outcomes import Evaluation, changes
from despre_kg.evaluation.quadruple_scores import evaluate_quadruples
from despre_kg.evaluation.report import report
from despre_kg.evaluation.senses import evaluate_senses
from despre_kg.formats.conllu_reader import conllu_lines, is_meant_as_conllu, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.catalog import METHODS, load_method
from despre_kg.learning.labelled import QUADRUPLE_FORMAT, are_quadruples, read_quadruples
from despre_kg.learning.quadruples import LabelledQuadruple
from despre_kg.learning.strategy import load_strategy

Scorer = Callable[[Analyzer], Evaluation]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        type=Path,
        metavar="GOLD",
        help="a CoNLL-U treebank, marked text, labelled prepositions as JSON, or quadruples",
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
    lines = conllu_lines(text)
    if are_quadruples(lines):
        scores = _on_quadruples(read_quadruples(lines, str(args.gold)), args)
    elif is_json(text) or (is_marked(lines) and not is_meant_as_conllu(lines)):
        scores = _on_sentences(_sense_scorer(text, args), args)
    elif is_meant_as_conllu(lines):
        scores = _on_sentences(_attachment_scorer(lines, args), args)
    else:
        raise InputError(
            f"{args.gold}: is in none of the formats: a CoNLL-U treebank, labelled "
            f"prepositions as JSON lines, {MARKED_FORMAT}, or {QUADRUPLE_FORMAT}"
        )
    print(
        json.dumps(scores, ensure_ascii=False) + "\n" if args.format == "json" else report(scores),
        end="",
    )


def _attachment_scorer(lines: Iterable[str], args: argparse.Namespace) -> Scorer:
    return partial(evaluate_attachment, list(read_conllu(lines, str(args.gold))))


def _sense_scorer(text: str, args: argparse.Namespace) -> Scorer:
    """The gold data may name an extension's senses, even for the run without extensions."""
    gold = read_labels(text, str(args.gold))
    ontology = Knowledge(args.ontology, args.extend).ontology
    return partial(
        evaluate_senses,
        validated(gold, ontology),
        catch_alls=frozenset(frame.iri for frame in ontology.frames if frame.is_catch_all),
    )


def _on_sentences(score: Scorer, args: argparse.Namespace) -> dict[str, Any]:
    strategy = load_strategy(args.strategy, args.statistics, args.train, args.encoding)

    def scored(extensions: list[Path]) -> Evaluation:
        knowledge = Knowledge(args.ontology, extensions)
        return score(assemble(strategy, knowledge, args.parser, args.keep_tree, args.statistics))

    evaluation = scored(args.extend)
    if not (args.extend and evaluation.outcomes):
        return evaluation.scores
    plain = scored([])
    return evaluation.scores | {"without_extensions": plain.scores} | changes(plain, evaluation)


def _on_quadruples(gold: list[LabelledQuadruple], args: argparse.Namespace) -> dict[str, Any]:
    if args.strategy not in METHODS:
        raise InputError(
            f"{args.gold}: holds quadruples, and the strategy {args.strategy} needs sentences; "
            f"give --strategy with one of {', '.join(METHODS)}"
        )
    for_sentences = {
        "--ontology": args.ontology,
        "--extend": args.extend,
        "--parser": args.parser != "builtin",
        "--keep-tree": args.keep_tree,
    }
    if given := [option for option, value in for_sentences.items() if value]:
        raise InputError(
            f"{args.gold}: holds quadruples, which are scored with no parser and no ontology; "
            f"leave out {', '.join(given)}"
        )
    method = load_method(args.strategy, args.statistics, args.train, args.encoding)
    return evaluate_quadruples(gold, method)
