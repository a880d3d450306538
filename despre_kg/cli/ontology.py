"""`despre-kg ontology`."""

import argparse
import json
import logging
import shlex
from pathlib import Path

from despre_kg.cli.corpora import add_corpus_options
from despre_kg.cli.options import (
    add_analyzer_options,
    add_encoding_option,
    add_ontology_options,
    add_statistics_option,
    open_output,
    option_files,
    positive,
    refuse_overwriting,
)
from despre_kg.graph.files import place_of
from despre_kg.graph.grammar_layer import with_grammar
from despre_kg.graph.imports import read_layers
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import GR, short
from despre_kg.workbench.differences import differences
from despre_kg.workbench.export import FORMATS, export
from despre_kg.workbench.project import COPY, EXTENSION, GRAMMAR_COPY, create_project

logger = logging.getLogger(__name__)


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def add(name: str, summary: str) -> argparse.ArgumentParser:
        action = actions.add_parser(name, help=summary, description=summary)
        action.set_defaults(action=name)
        return action

    init = add("init", "write an editable copy and an empty extension for Protégé")
    init.add_argument("folder", type=Path, metavar="DIR", help="a new or empty folder")

    check = add("check", "report errors and warnings; exit with 1 if there are errors")
    check.add_argument(
        "file", type=Path, nargs="?", metavar="FILE", help="an extension or an edited copy"
    )
    check.add_argument("--reasoner", action="store_true", help="also run HermiT; needs Java")
    check.add_argument(
        "--format", choices=("text", "json"), default="text", help="json is a finding to a line"
    )
    add_ontology_options(check)

    diff = add("diff", "compare two extensions or copies by meaning")
    diff.add_argument(
        "old", type=Path, nargs="?", metavar="OLD", help="without OLD: the shipped ontology"
    )
    diff.add_argument("new", type=Path, metavar="NEW")

    dump = add("export", "write the ontology, its extensions and the lexicon as one file")
    dump.add_argument("-o", "--output", type=Path, metavar="FILE", help="write to this file")
    dump.add_argument("--format", choices=FORMATS, default="turtle", help="(default: turtle)")
    add_ontology_options(dump)

    _configure_impact(add("impact", "show every reading that your files change"))
    _configure_teach(
        add("teach", "turn corrected readings into frames; exit with 1 if any is left")
    )
    _configure_suggest(add("suggest", "write frames and words for what a corpus has, to review"))
    _configure_preferences(add("preferences", "write what verbs prefer as Turtle, for `query`"))


def _configure_impact(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "corpus",
        type=Path,
        nargs="*",
        metavar="CORPUS",
        help="files, folders, or - (default: sentences that ship with their right readings)",
    )
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="json is a change to a line"
    )
    add_analyzer_options(parser)
    add_corpus_options(parser)


def _configure_teach(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "labels",
        type=Path,
        metavar="LABELS",
        help="marked text, such as 'Messi *juega [de de.2] delantero.', or corrected JSON",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="the extension to add to, or to create",
    )
    add_encoding_option(parser)
    add_analyzer_options(parser)


def _configure_suggest(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "corpus",
        type=Path,
        nargs="+",
        metavar="CORPUS",
        help="files, folders, or - for standard input",
    )
    _add_output_and_minimum(parser, 3, "suggest only what was seen N times")
    add_corpus_options(parser)
    add_ontology_options(parser)
    add_statistics_option(parser)


def _configure_preferences(parser: argparse.ArgumentParser) -> None:
    _add_output_and_minimum(parser, 20, "write only the verbs seen N times in a role")
    add_statistics_option(parser)


def _add_output_and_minimum(parser: argparse.ArgumentParser, default: int, meaning: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write to this file")
    parser.add_argument(
        "--min-count",
        type=positive,
        default=default,
        metavar="N",
        help=f"{meaning} (default: {default})",
    )


def run(args: argparse.Namespace) -> int:
    actions = {
        "init": _init,
        "check": _check,
        "diff": _diff,
        "export": _export,
        "impact": _impact,
        "teach": _teach,
        "suggest": _suggest,
        "preferences": _preferences,
    }
    return actions[args.action](args)


def _init(args: argparse.Namespace) -> int:
    create_project(args.folder)
    extension = args.folder / EXTENSION
    print(f"Open {extension} in Protégé. It imports the copies {COPY} and {GRAMMAR_COPY}.")
    print(f"To use them: despre-kg analyze --extend {shlex.quote(str(extension))} TEXT")
    return 0


def _check(args: argparse.Namespace) -> int:
    from despre_kg.workbench.check import check  # only this action needs the parser

    extensions = [*args.extend, *([args.file] if args.file else [])]
    knowledge = Knowledge(args.ontology, extensions, keep_faults=True)
    findings = check(knowledge, args.reasoner)
    for finding in findings:
        layers = with_grammar if finding.term.startswith(GR) else list
        place = place_of(finding.term, layers(knowledge.sources))
        if args.format == "json":
            record = {"code": finding.code, "term": finding.term, "place": place}
            print(json.dumps(record | {"message": finding.message}, ensure_ascii=False))
        else:
            print(f"{place}: {finding.code} {short(finding.term)} {finding.message}")
    errors = sum(finding.is_error for finding in findings)
    if args.format == "text":
        counts = {"error": errors, "warning": len(findings) - errors}
        print(", ".join(f"{count} {name}{'s' * (count != 1)}" for name, count in counts.items()))
    return 1 if errors else 0


def _diff(args: argparse.Namespace) -> int:
    old, new = (read_layers(None, [path] if path else []) for path in (args.old, args.new))
    print("\n".join(differences(old, new)) or "no differences")
    return 0


def _export(args: argparse.Namespace) -> int:
    sources = Knowledge(args.ontology, args.extend).sources
    refuse_overwriting(args.output, (source.path for source in sources))
    with open_output(args.output) as stream:
        export(sources, stream, args.format)
    return 0


def _impact(args: argparse.Namespace) -> int:
    from despre_kg.cli import impact

    impact.run(args)
    return 0


def _teach(args: argparse.Namespace) -> int:
    from despre_kg.cli import teach

    return teach.run(args)


def _suggest(args: argparse.Namespace) -> int:
    from despre_kg.cli import suggest  # which needs the parser and SciPy

    suggest.run(args)
    return 0


def _preferences(args: argparse.Namespace) -> int:
    from despre_kg.learning.source import CountsSource
    from despre_kg.learning.usage import Words

    words = Words(CountsSource(args.statistics).counts)
    refuse_overwriting(args.output, option_files(args))
    with open_output(args.output) as stream:
        logger.info("ranking what each verb prefers; with large counts this can take a minute")
        stream.write(words.to_turtle(min_count=args.min_count).encode())
    return 0
