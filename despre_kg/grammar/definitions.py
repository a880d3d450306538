"""Reads the grammar's terms from the graph, and notes what is broken in them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from pyoxigraph import Store

from despre_kg.grammar.conditions import Context, RuleCondition, read_context, read_pattern
from despre_kg.grammar.pattern_names import CHOICES, PatternNames, is_label
from despre_kg.grammar.rules import NO_ARC, Conditions, Grammar, Rule, Settings
from despre_kg.grammar.term_values import TermValues
from despre_kg.graph.faults import Fault, did_you_mean
from despre_kg.graph.vocabulary import GR, GR_SETTINGS, PREFIXES, local_name, short

Read = TypeVar("Read")

_TYPE, _LABEL = PREFIXES["rdf"] + "type", PREFIXES["rdfs"] + "label"
_EXAMPLE, _DEPRECATED = PREFIXES["skos"] + "example", PREFIXES["owl"] + "deprecated"
_PROPERTIES = {
    "Rule": "priority arc side head headClass dependent dependentClass choice barrier before "
    "after agree gives".split(),
    "Category": ["pattern", "class"],
    "Context": ["pattern"],
    "Settings": GR_SETTINGS,
}


def read_grammar(store: Store) -> tuple[Grammar, list[Fault]]:
    """Return the grammar without its broken and its deprecated rules, and the faults."""
    reader = _GrammarReader(store)
    return reader.grammar(), reader.faults


class _GrammarReader(TermValues):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._terms: dict[str, list[str]] = defaultdict(list)
        for term in self.values:
            self._sort(term)
        categories = self._named("Category")
        gives = [g for term in self._terms["Rule"] for g in self.words(term, "gives")]
        self._names = PatternNames(categories, gives)
        self._categories = {name: self._category(term) for name, term in categories.items()}
        self._contexts = {
            name: [row for text in self.all(term, "pattern") for row in self._rows(term, text)]
            for name, term in self._named("Context").items()
        }

    def grammar(self) -> Grammar:
        rules = [
            self._rule(term)
            for term in self._terms["Rule"]
            if not {"true", "1"} & set(self.values[term][_DEPRECATED])
        ]
        settings = Settings(*(self.number(GR + "attachment", name) for name in GR_SETTINGS))
        categories = self._in_order()
        broken = {fault.term for fault in self.faults}
        return Grammar([rule for rule in rules if rule.iri not in broken], categories, settings)

    def _sort(self, term: str) -> None:
        values = self.values[term]
        kind = next((kind for kind in _PROPERTIES if GR + kind in values[_TYPE]), None)
        if kind is None:
            rules = [other for other, said in self.values.items() if GR + "Rule" in said[_TYPE]]
            hint = did_you_mean(term, rules) or "; correct its name, or add `a gr:Rule`"
            self.fault("unknown-term", term, f"is no rule or category{hint}")
            return
        if kind != "Rule" and values[_DEPRECATED]:
            self.fault("wrong-value", term, "is deprecated, which only a rule can be; remove that")
        self._terms[kind].append(term)
        known = [GR + name for name in _PROPERTIES[kind]]
        for property_ in values:
            if property_.startswith(GR) and property_ not in known:
                self.unknown("property", term, property_, known)

    def _named(self, kind: str) -> dict[str, str]:
        """Patterns know a category by the last part of its IRI."""
        named: dict[str, str] = {}
        for term in self._terms[kind]:
            name = local_name(term)
            if not name[0].isupper():
                self.fault("wrong-value", term, "would be read as a word; begin it with a capital")
            elif (other := named.setdefault(name, term)) != term:
                own = other if term.startswith(GR) else term
                self.fault("shared-id", own, f"has the name of another {kind.lower()}; rename it")
        return named

    def _parsed(self, term: str, text: str, read: Callable[[str], Read]) -> list[Read]:
        if "://" in text or "dk:" in text or "wn:" in text:
            advice = "write text, and give a class with gr:headClass, gr:dependentClass or gr:class"
            self.fault("wrong-value", term, f"has the term {short(text)} in a pattern; {advice}")
            return []
        try:
            return [read(text)]
        except ValueError as error:
            advice = "write terms such as NOUN|PROPN, !has(det) or case(de), with spaces between"
            self.fault("wrong-value", term, f"cannot be read at {str(error)!r}; {advice}")
            return []

    def _rows(self, term: str, text: str) -> list[Context]:
        found = self._parsed(term, text, read_context)
        self._check_names(term, [step.pattern for row in found for step in row])
        return found

    def _check_names(self, term: str, patterns: Sequence[RuleCondition]) -> None:
        for fact in sorted(frozenset[str]().union(*(pattern.facts for pattern in patterns))):
            if unknown := self._names.unknown_in(fact):
                self.unknown(unknown.kind, term, unknown.name, unknown.known)

    def _patterns(self, term: str, name: str, classes: Sequence[str] = ()) -> Conditions:
        """Any of the texts must hold, and also any of the classes."""
        texts = self.all(term, name)
        found = [p for text in texts for p in self._parsed(term, text, read_pattern)]
        self._check_names(term, found)
        if not classes:
            return tuple(found)
        wanted = frozenset(f"<{class_}>" for class_ in classes)
        found = found or [RuleCondition((), frozenset())]
        return tuple(RuleCondition((wanted, *needed), barred) for needed, barred in found)

    def _category(self, term: str) -> Conditions:
        if not self.all(term, "pattern") and not self.all(term, "class"):
            self.fault("missing-value", term, "has no gr:pattern or gr:class; add one")
        return self._patterns(term, "pattern", self.all(term, "class"))

    def _in_order(self) -> dict[str, Conditions]:
        categories = self._categories
        uses = {
            name: sorted({fact for pattern in found for fact in pattern.facts} & categories.keys())
            for name, found in categories.items()
        }
        try:
            return {name: categories[name] for name in TopologicalSorter(uses).static_order()}
        except CycleError as error:
            cycle = error.args[1]
            term = next(t for t in self._terms["Category"] if local_name(t) == cycle[0])
            self.fault("wrong-value", term, f"is defined by itself, in {' → '.join(cycle)}; cut it")
            return categories

    def _word_of(self, term: str, name: str) -> Conditions:
        classes = self.all(term, name + "Class")
        if not classes and not self.all(term, name):
            self.fault("missing-value", term, f"has no gr:{name} or gr:{name}Class; add one")
        return self._patterns(term, name, classes)

    def _beside(self, term: str, name: str) -> tuple[Context, ...]:
        texts = self.all(term, name)
        found = [
            row for text in texts for row in self._contexts.get(text) or self._rows(term, text)
        ]
        return tuple(row[::-1] if name == "before" else row for row in found)

    def _rule(self, term: str) -> Rule:
        values, arc = self.values[term], self.single(term, "arc")
        if self.all(term, "arc") and arc != NO_ARC and (arc == "root" or not is_label(arc)):
            cause = f"has gr:arc {arc!r}; use a UD label such as nmod, or {NO_ARC!r}"
            self.fault("wrong-value", term, cause)
        rule = Rule(
            iri=term,
            label=next(iter(values[_LABEL]), ""),
            priority=self.number(term, "priority"),
            arc=arc,
            leftward=self.option(term, "side", ("left", "right")) == "left",
            head=self._word_of(term, "head"),
            dependent=self._word_of(term, "dependent"),
            choice=self.option(term, "choice", CHOICES) if self.all(term, "choice") else "nearest",
            barrier=self._patterns(term, "barrier"),
            before=self._beside(term, "before"),
            after=self._beside(term, "after"),
            agree=self.words(term, "agree"),
            gives=self.words(term, "gives"),
            examples=tuple(values[_EXAMPLE]),
        )
        if rule.leftward and (rule.barrier or rule.choice != "nearest"):
            cause = "has a gr:choice or gr:barrier, which only gr:side gr:right can use; remove it"
            self.fault("wrong-value", term, cause)
        for feature in (*rule.agree, *rule.gives):
            if unknown := self._names.unknown_feature(feature.partition("=")[0]):
                self.unknown(unknown.kind, term, unknown.name, unknown.known)
        return rule
