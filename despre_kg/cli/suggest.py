"""`despre-kg ontology suggest`. Its options are in ontology.py, which must start quickly."""

import argparse
import logging
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from despre_kg.cli.corpora import open_corpus
from despre_kg.cli.options import open_output, option_files, refuse_overwriting
from despre_kg.corpus.analysis import parses_of
from despre_kg.corpus.portable import Portable
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.formats.chunk import Chunk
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
    with open_corpus(args, args.corpus, args.output, SUGGESTIONS_SIGNATURE) as corpus:
        knowledge, source = Knowledge(args.ontology, args.extend), CountsSource(args.statistics)
        refuse_overwriting(args.output, chain((f.path for f in corpus.files), option_files(args)))
        options = {key: getattr(args, key) for key in ("ontology", "extend", "statistics")}
        prepare = Portable(_prepare, options) if args.scheduler else partial(_prepare, **options)
        with open_output(args.output) as output:
            survey = Survey()
            counts = merged(_gathered(corpus.map(prepare), survey))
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
    ontology: Path | None, extend: list[Path], statistics: Path | None = None
) -> Callable[[Chunk], tuple[Survey, Counts]]:
    knowledge = Knowledge(ontology, extend)
    parser = BuiltinParser(spellings=knowledge.ontology.spellings)
    surveyor = Surveyor(knowledge, CountsSource(statistics).neighbours)
    finder = PhraseFinder(knowledge.ontology)

    def work(chunk: Chunk) -> tuple[Survey, Counts]:
        parses = list(parses_of(chunk, parser))
        return surveyor.survey(parses), count_parses(parses, finder)

    return work
