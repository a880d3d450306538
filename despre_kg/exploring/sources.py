"""Reads the files of `serve --data`: saved analyses as they are, and raw text by analysing it."""

import logging
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from despre_kg.corpus.analysis import document_of
from despre_kg.corpus.inputs import Corpus
from despre_kg.disambiguation.reporting.fitted import fitted_classes
from despre_kg.errors import InputError
from despre_kg.exploring.from_json import saved_in_json
from despre_kg.exploring.from_turtle import saved_in_turtle
from despre_kg.exploring.index import CorpusIndex
from despre_kg.exploring.saved import Saved, saved_form
from despre_kg.formats.origins import origins
from despre_kg.formats.reading import InputFile, TextStream
from despre_kg.formats.turtle import sentence_key
from despre_kg.formats.turtle_reader import TurtleFile
from despre_kg.graph.vocabulary import DK, NOUN, VERB, local_name
from despre_kg.readers.opened import InputOptions

if TYPE_CHECKING:
    from despre_kg.analyzer import Analyzer

log = logging.getLogger(__name__)

_TURTLE = re.compile(r"(\s*#.*\n)*\s*(@prefix |@base |(?i:prefix) \S*: *<|<\w+:\S+>\s+<\w+:)")
_TURTLE_NAME = re.compile(r".*\.(ttl|nt)(\.\w+)?", re.IGNORECASE)
_ANALYSES = re.compile(r'\s*\{(?=[^\n\r]*"rewritten")[^\n\r]*"prepositions"\s*:\s*\[')
_OPENING_CHARACTERS = 200_000


class DataFiles:
    """Files sorted by what they hold. Each can be read again, so none may be a pipe."""

    def __init__(self, files: Sequence[InputFile], options: InputOptions) -> None:
        self._options = options
        self._turtle: list[TurtleFile] = []
        self._json: list[InputFile] = []
        self.raw: list[InputFile] = []
        for file in files:
            if not file.path or (file.path.exists() and not file.path.is_file()):
                raise InputError(f"{file.name}: --data takes files and folders, not a pipe")
            opening = "" if options.format else _opening(file)
            if _TURTLE_NAME.fullmatch(file.name) or _TURTLE.match(opening):
                self._turtle.append(TurtleFile(file))
            elif _ANALYSES.match(opening):
                self._json.append(file)
            else:
                self.raw.append(file)
                if '"rewritten"' in opening and '"prepositions"' in opening:
                    log.warning(
                        "%s: saved analyses must be one JSON object a line; "
                        "this file's text is analysed anew",
                        file.name,
                    )
        if not self.raw and options != InputOptions():
            log.warning("the options for reading text have no effect on saved analyses")

    def index(self, analyzer: "Analyzer", tick: Callable[[], object]) -> CorpusIndex:
        """Read all the files. `tick` is called for each sentence, and may raise to stop."""
        index, ontology = CorpusIndex(self._turtle), _Ontology(analyzer)
        with index.adding() as add:
            for saved, in_turtle in self._sentences(analyzer):
                add(ontology.completed(saved), in_turtle)
                tick()
        return index

    def _sentences(self, analyzer: "Analyzer") -> Iterator[tuple[Saved, bool]]:
        for turtle in self._turtle:
            yield from ((saved, True) for saved in saved_in_turtle(turtle.triples(), turtle.name))
        for file in self._json:
            yield from ((saved, False) for saved in saved_in_json(TextStream(file), file.name))
        # A file that cannot be read among several has been named; the rest are worth serving.
        for chunk in Corpus(self.raw, self._options).chunks() if self.raw else ():
            document = document_of(chunk, analyzer)
            for sentence, origin in zip(document.sentences, origins(document, chunk), strict=True):
                yield saved_form(sentence, origin, sentence_key(sentence, chunk)), False


def _opening(file: InputFile) -> str:
    """Return the start of a file's text; nothing if it has none, as a spreadsheet or a PDF."""
    text = ""
    logging.disable(logging.WARNING)  # all that is wrong is told when the file is read again
    try:
        for piece in TextStream(file):
            if len(text := text + piece) >= _OPENING_CHARACTERS:
                break
    except InputError:
        pass
    finally:
        logging.disable(logging.NOTSET)
    return text


class _Ontology:
    """Supplies what a saved analysis leaves out."""

    def __init__(self, analyzer: "Analyzer") -> None:
        self._lexemes = analyzer._disambiguator.lexemes
        self._taxonomy = analyzer._knowledge.taxonomy
        self._ids = {iri: sense.id for iri, sense in analyzer._knowledge.ontology.senses.items()}
        self._iris = {id_: iri for iri, id_ in self._ids.items()}
        self._classes = lru_cache(100_000)(self._classes_of)

    def completed(self, saved: Saved) -> Saved:
        for found in saved["prepositions"]:
            if "sense_iri" not in found:
                id_ = found.get("sense")
                found["sense_iri"] = id_ and self._iris.get(id_, DK + id_)
            elif "sense" not in found:
                iri = found["sense_iri"]
                found["sense"] = iri and self._ids.get(iri, local_name(iri))
        if not saved["words"]:
            ends = (w for p in saved["prepositions"] for w in (p["head"], p["object"]) if w)
            saved["classes"] = {str(word["id"]): self._classes(word["lemma"]) for word in ends}
        return saved

    def _classes_of(self, lemma: str) -> list[str]:
        """Return the classes of a lemma with no sentence, as a noun and as a verb."""
        if not lemma.strip():
            return []
        origins = [o for part in (NOUN, VERB) for o in self._taxonomy.look_up([lemma], part)]
        lexeme = self._taxonomy.lexeme(lemma, origins) if origins else self._lexemes.of_text(lemma)
        return fitted_classes(lexeme, (), self._taxonomy)
