"""`despre-kg ontology suggest`. Its options are in ontology.py, which must start quickly."""

import argparse
import logging
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from despre_kg.cli.options import open_output, option_files, refuse_overwriting
from despre_kg.common.atomic import unwinding_on_termination
from despre_kg.corpus.chunks import read_chunks
from despre_kg.corpus.cuts import at_line_end, between_sentences
from despre_kg.corpus.parallel import workers
from despre_kg.corpus.portable import Portable
from despre_kg.corpus.progress import progress
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.reading import list_files
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.learning.counts import Counts, merged
from despre_kg.learning.extraction import count_parses
from despre_kg.learning.source import CountsSource
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.workbench.suggestion.generalising import suggest_frames
from despre_kg.workbench.suggestion.new_words import suggest_words
from despre_kg.workbench.suggestion.survey import Survey, Surveyor
from despre_kg.workbench.suggestion.writing import SUGGESTIONS_SIGNATURE, suggestions_turtle

logger = logging.getLogger(__name__)


def run(args: argparse.Namespace) -> None:
    files = list_files(args.corpus, args.output, SUGGESTIONS_SIGNATURE)
    knowledge, source = Knowledge(args.ontology, args.extend), CountsSource(args.statistics)
    refuse_overwriting(args.output, chain((file.path for file in files), option_files(args)))
    options = {key: getattr(args, key) for key in ("ontology", "extend", "statistics", "lines")}
    prepare = Portable(_prepare, options) if args.scheduler else partial(_prepare, **options)
    chunks = read_chunks(files, at_line_end if args.lines else between_sentences, args.encoding)
    with (
        unwinding_on_termination(),
        open_output(args.output) as output,
    ):
        survey = Survey()
        with progress(chunks, files) as shown, workers(prepare, args.jobs, args.scheduler) as map_:
            counts = merged(_gathered(map_(shown), survey))
        frames = suggest_frames(survey, knowledge.taxonomy, args.min_count)
        words = suggest_words(survey, counts, source, knowledge.taxonomy, args.min_count)
        output.write(suggestions_turtle(frames, words, load_lexicon()).encode())
    logger.info(
        "phrases: %d, with no frame of their own: %d; suggested frames: %d, words: %d",
        survey.patterns.total(),
        sum(count for pattern, count in survey.patterns.items() if pattern.is_gap),
        len(frames),
        len(words),
    )


def _gathered(parts: Iterable[tuple[Survey, Counts]], survey: Survey) -> Iterator[Counts]:
    for part, counts in parts:
        survey.add(part)
        yield counts


def _prepare(
    lines: bool, ontology: Path | None, extend: list[Path], statistics: Path | None = None
) -> Callable[[Chunk], tuple[Survey, Counts]]:
    knowledge, parser = Knowledge(ontology, extend), BuiltinParser()
    surveyor = Surveyor(knowledge, CountsSource(statistics).neighbours)
    finder = PhraseFinder(knowledge.ontology)

    def work(chunk: Chunk) -> tuple[Survey, Counts]:
        parses = list(parser.parse(chunk.text, lines))
        return surveyor.survey(parses), count_parses(parses, finder)

    return work
