"""Reads the same texts under several ontologies, and parses each text once."""

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import product

from despre_kg.analyzer import Analyzer
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.reporting.details import Details
from despre_kg.document import Document, Preposition
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse, Parser


class _Remembering(Parser):
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self.parses: dict[tuple[str, bool], list[Parse]] = {}

    def parse_all(self, texts: Iterable[str], lines: bool = False) -> Iterator[tuple[int, Parse]]:
        texts = list(texts)
        new = [text for text in dict.fromkeys(texts) if (text, lines) not in self.parses]
        found: dict[tuple[str, bool], list[Parse]] = {(text, lines): [] for text in new}
        for number, parse in self._parser.parse_all(new, lines) if new else ():
            found[new[number], lines].append(parse)
        self.parses |= found
        for number, text in enumerate(texts):
            yield from ((number, parse) for parse in self.parses[text, lines])


class Bench:
    """Has an analyzer's parser and settings."""

    def __init__(self, analyzer: Analyzer) -> None:
        # The first, and the last whose ontology listed other forms, and so splits text otherwise.
        self._known = [(analyzer, _Remembering(analyzer._parser))]

    def analyzer(self, knowledge: Knowledge) -> Analyzer:
        """Return an analyzer for an ontology."""
        model, remembering = self._splitting_like(knowledge)
        analyzer = copy(model)
        analyzer._knowledge, analyzer._parser = knowledge, remembering
        if model._parser.reads_ontology:
            analyzer._parser = model._parser.with_knowledge(knowledge)  # type: ignore[attr-defined]
        analyzer._disambiguator = model._disambiguator.with_knowledge(knowledge)
        return analyzer

    def _splitting_like(self, knowledge: Knowledge) -> tuple[Analyzer, _Remembering]:
        for model, remembering in self._known:
            if model._knowledge.ontology.spellings == knowledge.ontology.spellings:
                return model, remembering
        model = copy(self._known[0][0])
        model._knowledge = knowledge
        model._load_parser()
        self._known[1:] = [(model, _Remembering(model._parser))]
        return self._known[1]

    def forget(self, texts: Iterable[str]) -> None:
        """Drop the parses of some texts, so that any number can pass."""
        for (_, remembering), key in product(self._known, product(texts, (False, True))):
            remembering.parses.pop(key, None)


def analyses(analyzer: Analyzer, texts: Iterable[str]) -> dict[str, Document]:
    """Analyse labelled texts as `evaluate` does."""
    return {doc.text: doc for doc in analyzer.pipe(dict.fromkeys(texts), lines=True)}


def workings(found: Preposition | None) -> tuple[Question | None, Decision | None, Option | None]:
    """Return what lay behind a result. A line that was too long to parse whole keeps none of it."""
    details = found._details if found else None
    if not isinstance(details, Details):
        return None, None, None
    return details._question, details._decision, details._winner
