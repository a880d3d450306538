"""A grammar, as the program holds it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from despre_kg.grammar.conditions import Context, Facts, RuleCondition, fits

NO_ARC = "none"  # the label of a rule that keeps two subtrees apart
PASS_WIDTH = 1000  # priorities 9000 to 9999 are one pass over the sentence
ADVISED = ("frame", "counts")  # the choices of head that only a phrase has
_CACHED = 20_000

Conditions = tuple[RuleCondition, ...]  # alternatives


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """When one of two neighbouring subtrees depends on a word of the other.

    `before` and `after` are alternatives, each read outwards from the pair.
    """

    iri: str
    label: str
    priority: float
    arc: str
    leftward: bool  # the dependent is the left one of the two
    head: Conditions
    dependent: Conditions
    choice: str
    barrier: Conditions
    before: tuple[Context, ...]
    after: tuple[Context, ...]
    agree: tuple[str, ...]
    gives: tuple[str, ...]
    examples: tuple[str, ...]


class Settings(NamedTuple):
    """The numbers by which a phrase's head is chosen, in log odds."""

    lead: float
    counts_weight: float
    frame_weight: float
    verb_bonus: float
    repeat_penalty: float
    distance_penalty: float


class Description(NamedTuple):
    """Facts with the categories that follow, and by pass the rules for such a dependent."""

    facts: Facts
    rules: dict[int, list[Rule]]


class Grammar:
    """Rules in order, and categories, each after those that it is defined by."""

    def __init__(
        self, rules: Iterable[Rule], categories: dict[str, Conditions], settings: Settings
    ) -> None:
        self.rules = sorted(rules, key=lambda rule: (-rule.priority, rule.iri))
        self.categories, self.settings = categories, settings
        passes = groupby(self.rules, lambda rule: rule.priority // PASS_WIDTH)
        self.passes = [list(rules) for _, rules in passes]
        self.phrase_passes = {
            at for at, rules in enumerate(self.passes) if any(r.choice in ADVISED for r in rules)
        }
        patterns = [p for rule in self.rules for p in patterns_of(rule)]
        patterns += [pattern for found in categories.values() for pattern in found]
        asked = frozenset[str]().union(*(pattern.facts for pattern in patterns))
        # For `case(de)`, the entry of `case` maps `de` to it.
        self._nested: dict[str, dict[str, str]] = {}
        for fact in asked:
            if "(" in fact and fact[0] != "<":
                key, _, inner = fact[:-1].partition("(")
                self._nested.setdefault(key, {})[inner] = fact
        self.asked = asked.union(*self._nested.values())
        self.classes = frozenset(fact[1:-1] for fact in self.asked if fact[0] == "<")
        self.profile = lru_cache(_CACHED)(self._profile)

    def nested(self, key: str, facts: Iterable[str]) -> list[str]:
        """Return `key(fact)` for those of some facts where a rule asks for that."""
        known = self._nested.get(key, {})
        return [known[fact] for fact in facts if fact in known]

    def _profile(self, facts: Facts) -> Description:
        for name, patterns in self.categories.items():
            if fits(patterns, facts):
                facts = facts | {name}
        return Description(facts, {})

    def rules_for(self, dependent: Description, pass_: int) -> Sequence[Rule]:
        """Return the rules of a pass whose dependent fits, in order."""
        if pass_ not in dependent.rules:
            rules = self.passes[pass_]
            dependent.rules[pass_] = [r for r in rules if fits(r.dependent, dependent.facts)]
        return dependent.rules[pass_]


def patterns_of(rule: Rule) -> list[RuleCondition]:
    """Return every pattern in a rule."""
    steps = (step for context in rule.before + rule.after for step in context)
    return [*rule.head, *rule.dependent, *rule.barrier, *(step.pattern for step in steps)]
