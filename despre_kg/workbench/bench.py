"""Reads the same texts under several ontologies, and parses each text once."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product

from despre_kg.analyzer import Analyzer
from despre_kg.disambiguation.candidates.questions import Question
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.reporting.details import Details
from despre_kg.document import Document, Preposition
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parse import Parse, Parser
from despre_kg.parser_choice import network_parser, parser_maker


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
        self._first = analyzer
        # For its spellings, and for the last others: they split text otherwise.
        self._known = [(analyzer._knowledge.ontology.spellings, _Remembering(analyzer._parser))]

    def analyzer(self, knowledge: Knowledge) -> Analyzer:
        """Return an analyzer for an ontology."""
        analyzer = self._first._with_knowledge(knowledge)
        if not analyzer._parser.reads_ontology:
            analyzer._parser = self._remembering(analyzer)
        return analyzer

    @cached_property
    def quick(self) -> "Bench":
        """One with the default parser, to look over many sentences. That may be this one."""
        first = self._first
        if first._parser is first._builtin and not first._builtin.model.is_large:
            return self
        network, maker = network_parser("builtin"), parser_maker("builtin", first._source)
        return Bench(
            Analyzer(first._knowledge, network, maker, first._disambiguator, first._source)
        )

    def _remembering(self, analyzer: Analyzer) -> _Remembering:
        spellings = analyzer._knowledge.ontology.spellings
        if all(known != spellings for known, _ in self._known):
            self._known[1:] = [(spellings, _Remembering(analyzer._parser))]
        return next(parser for known, parser in self._known if known == spellings)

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
