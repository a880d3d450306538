"""`despre-kg ontology teach`. Its options are in ontology.py, which must start quickly."""

import argparse
import shlex
from pathlib import Path

from despre_kg.analyzer import assemble
from despre_kg.cli.options import open_output, refuse_overwriting
from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import InputError
from despre_kg.evaluation.label_files import read_labels
from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.formats.reading import read_text
from despre_kg.graph.files import read_source, source_of
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.strategy import load_strategy
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.impact.shipped import ShippedSentences
from despre_kg.workbench.teaching.appending import appended
from despre_kg.workbench.teaching.draft_turtle import PREFIX_LINES, drafts_turtle, empty_extension
from despre_kg.workbench.teaching.obstacles import obstacle
from despre_kg.workbench.teaching.recap import recap_lines
from despre_kg.workbench.teaching.teacher import teach
from despre_kg.workbench.teaching.witnesses import witnesses


def run(args: argparse.Namespace) -> int:
    path, output = None if str(args.labels) == "-" else args.labels, args.output
    text = read_text(path, args.encoding)
    labels = read_labels(text, str(path or "standard input"))
    refuse_overwriting(output, [path, args.statistics, ONTOLOGY])
    if not output.parent.is_dir() or (output.exists() and not output.is_file()):
        raise InputError(f"{output}: must be a file, in a folder that exists")
    is_new = not (output.exists() and output.read_bytes().strip())
    old = source_of(output, empty_extension(text)) if is_new else read_source(output)
    files = [*args.extend, output]
    before = Knowledge(args.ontology, files, unsaved=old)
    labels = validated(labels, before.ontology)
    strategy = load_strategy(args.strategy, args.statistics)
    bench = Bench(assemble(strategy, before, args.parser, args.keep_tree, args.statistics))
    teaching = teach(bench, before, labels)
    after = before
    if teaching.drafts:
        new = appended(old, PREFIX_LINES, drafts_turtle(teaching.drafts, before))
        after = Knowledge(args.ontology, files, unsaved=source_of(output, new))
        _write(output, new)
    # What is reported is what the file does, read again as any user's.
    wrong = {
        witness.label: teaching.refusals.get(witness.label) or obstacle(witness)
        for witness in witnesses(bench.analyzer(after), labels)
        if witness.wrong or witness.label in teaching.refusals
    }
    impact = ShippedSentences(bench).impact(before, after) if teaching.drafts else None
    print("\n".join(recap_lines(teaching, wrong, impact)))
    if teaching.drafts:
        given = ["--ontology", args.ontology] if args.ontology else []
        given += [part for file in dict.fromkeys(files) for part in ("--extend", file)]
        given += ["--parser", args.parser] if args.parser != "builtin" else []
        given += ["--strategy", args.strategy] if args.strategy != "combined" else []
        given += ["--statistics", args.statistics] if args.statistics else []
        given += ["--keep-tree"] if args.keep_tree else []
        print(f"To use them: despre-kg analyze {shlex.join(map(str, given))} TEXT")
    else:
        print(f"{output} is {'not written' if is_new else 'unchanged'}.")
    return 1 if wrong else 0


def _write(path: Path, text: str) -> None:
    """Keep the line ends that the file has."""
    if path.exists() and b"\r\n" in path.read_bytes():
        text = text.replace("\n", "\r\n")
    with open_output(path) as stream:
        stream.write(text.encode())
