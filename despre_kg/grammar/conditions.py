"""The conditions that rules are written in, such as `NOUN|PROPN !has(det) case(de)`."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

Facts = frozenset[str]  # all that is true of a word: NOUN, casa, Number=Sing, has(det), det(el)

FARTHEST = 40  # subtrees that a context looks over, which keeps the time linear
_OPTION = r"([a-z][\w:]*)\(([^()\s]+)\)|([^|()\s,*!]+)"
_TERM = re.compile(rf"!?(?:{_OPTION})(?:\|(?:{_OPTION}))*")


class RuleCondition(NamedTuple):
    """One fact of each of `needed`, and none of `barred`."""

    needed: tuple[Facts, ...]
    barred: Facts

    @property
    def facts(self) -> Facts:
        """All that it asks about."""
        return self.barred.union(*self.needed)


class Step(NamedTuple):
    """One subtree of a context; with `repeats`, any number of them."""

    pattern: RuleCondition
    repeats: bool


Context = tuple[Step, ...]


def read_pattern(text: str) -> RuleCondition:
    """Read terms that must all hold. Raise ValueError, with the term, if one is malformed."""
    needed, barred = [], set[str]()
    for term in text.split() or [""]:
        if not _TERM.fullmatch(term):
            raise ValueError(term)
        facts = frozenset(_options(term.removeprefix("!")))
        if term[0] == "!":
            barred |= facts
        else:
            needed.append(facts)
    return RuleCondition(tuple(needed), frozenset(barred))


def _options(term: str) -> Iterator[str]:
    for key, values, plain in re.findall(_OPTION, term):
        yield from (f"{key}({value})" for value in values.split("|")) if key else [plain]


def read_context(text: str) -> Context:
    """Read the patterns of a row of subtrees, such as `ADV*, VERB`."""
    steps = (step.strip() for step in re.split(r",\s", text))
    return tuple(Step(read_pattern(step.removesuffix("*")), step.endswith("*")) for step in steps)


def fits(patterns: Iterable[RuleCondition], facts: Facts) -> bool:
    """Whether any of some patterns holds."""
    disjoint = facts.isdisjoint
    for needed, barred in patterns:  # noqa: SIM110  (the engine's innermost loop)
        if disjoint(barred) and not any(map(disjoint, needed)):
            return True
    return False


def opens_with(context: Context, row: Iterable[Facts]) -> bool:
    """Whether a row of subtrees begins as a context says."""
    waiting = _reachable(context, {0})
    for facts in islice(row, FARTHEST):
        if not waiting or len(context) in waiting:
            break
        fitting = (at for at in waiting if fits([context[at].pattern], facts))
        waiting = _reachable(context, {at + (not context[at].repeats) for at in fitting})
    return len(context) in waiting


def _reachable(context: Context, steps: set[int]) -> set[int]:
    """Add the steps that come next if those that repeat are taken no more."""
    for at, step in enumerate(context):
        if step.repeats and at in steps:
            steps.add(at + 1)
    return steps
