"""`despre-kg ontology impact`. Its options are in ontology.py, which must start quickly."""

import argparse
import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import despre_kg
from despre_kg.cli.corpora import open_corpus
from despre_kg.cli.options import analyzer_options, load_analyzer, refuse_parser
from despre_kg.cli.slip_warnings import warn_of_slips
from despre_kg.corpus.analysis import document_of
from despre_kg.corpus.portable import Portable
from despre_kg.errors import InputError
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.origins import origins
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.impact.changes import changes_in, edited_frames
from despre_kg.workbench.impact.listing import impact_lines
from despre_kg.workbench.impact.shipped import ShippedSentences
from despre_kg.workbench.impact.summary import Change, Impact

_FOR_CORPORA = ("input_format", "text_field", "encoding", "lines", "jobs", "scheduler")


def run(args: argparse.Namespace) -> None:
    if not (args.ontology or args.extend):
        raise InputError("give your files with --extend or --ontology; CORPUS is the text to read")
    if args.corpus:
        _on_corpus(args)
        return
    for name in _FOR_CORPORA:
        if args.jobs > 1 if name == "jobs" else getattr(args, name):
            raise InputError(f"--{name.replace('_', '-')} needs a CORPUS")
    analyzer = load_analyzer(args)
    impact = ShippedSentences(Bench(analyzer)).impact(Knowledge(), analyzer._knowledge)
    _show(impact, analyzer._knowledge, args.format)


def _on_corpus(args: argparse.Namespace) -> None:
    own = Knowledge(args.ontology, args.extend)
    edited = edited_frames(Knowledge().ontology, own.ontology)
    options = analyzer_options(args)
    prepare = Portable(_prepare, options) if args.scheduler else partial(_prepare, **options)
    with open_corpus(args, args.corpus) as corpus:
        parts = list(corpus.map(prepare))
        changes = (change for _, found in parts for change in found)
        total = sum(sentences for sentences, _ in parts)
        _show(Impact.of(total, changes, edited, own.own_labels), own, args.format)


def _prepare(**options: Any) -> Callable[[Chunk], tuple[int, list[Change]]]:
    edited_analyzer = despre_kg.load(**options)
    bench, pair = Bench(edited_analyzer), (Knowledge(), edited_analyzer._knowledge)
    analyzers = [bench.analyzer(knowledge) for knowledge in pair]
    edited = edited_frames(pair[0].ontology, pair[1].ontology)

    def work(chunk: Chunk) -> tuple[int, list[Change]]:
        if chunk.is_conllu:
            refuse_parser(options["parser"])
        before, after = (document_of(chunk, analyzer) for analyzer in analyzers)
        bench.forget([chunk.text])
        places = {
            sentence.start: f"{origin.file}, {origin.label}"
            for document in (before, after)
            for sentence, origin in zip(document.sentences, origins(document, chunk), strict=True)
        }
        found = changes_in(before, after, edited)
        return len(after.sentences), [replace(c, place=places[at]) for at, c in found]

    return work


def _show(impact: Impact, knowledge: Knowledge, format_: str) -> None:
    if impact.idle or impact.idle_labels or not (impact.changes or impact.pairs):
        warn_of_slips(knowledge)
    if format_ == "text":
        print("\n".join(impact_lines(impact)))
        return
    for group in impact.by_frame():
        for change in group:
            print(json.dumps(change.to_dict(), ensure_ascii=False))
