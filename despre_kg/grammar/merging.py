"""Applies the rules: pass after pass, each from left to right, to neighbouring subtrees."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import attrgetter

from despre_kg.grammar.advice import Advice, Adviser
from despre_kg.grammar.conditions import Context, Facts, fits, opens_with
from despre_kg.grammar.rules import ADVISED, NO_ARC, Grammar, Rule
from despre_kg.grammar.subtrees import Forest, RuleReason, Subtree

_priority, _facts = attrgetter("priority"), attrgetter("facts")


class Merger:
    """Parses one sentence."""

    def __init__(self, grammar: Grammar, adviser: Adviser, forest: Forest) -> None:
        self._grammar, self._adviser, self._forest = grammar, adviser, forest
        self._start, self._end = (grammar.profile(frozenset([e])).facts for e in ("START", "END"))

    def merged(self, row: list[Subtree]) -> list[Subtree]:
        """Return the subtrees that are left when no rule applies."""
        for pass_ in range(len(self._grammar.passes)):
            done: list[Subtree] = []
            ahead = row[::-1]
            while ahead:
                right = ahead.pop()
                while done and (top := self._merged_pair(pass_, done, right, ahead)):
                    done.pop()
                    right = top
                done.append(right)
            row = done
        return row

    def _merged_pair(
        self, pass_: int, done: list[Subtree], right: Subtree, ahead: list[Subtree]
    ) -> Subtree | None:
        """Apply the first rule that fits the last of `done` and `right`, and return the top."""
        left, advice = done[-1], None
        if "Phrase" in right.facts and pass_ in self._grammar.phrase_passes:
            advice = self._adviser.advise(self._forest, left, right)
        for rule in self._rules(pass_, left, right):
            top, dependent = (right, left) if rule.leftward else (left, right)
            head = _head_for(rule, top, dependent, advice)
            if (
                head is None
                or (rule.before and not _beside(rule.before, done, 1, self._start))
                or (rule.after and not _beside(rule.after, ahead, 0, self._end))
            ):
                continue
            if rule.arc == NO_ARC:
                self._forest.held.add((dependent.id, rule.iri))
                return None
            reason = RuleReason(rule.iri, rule.label)
            if advice and rule.choice in ADVISED:
                reason = RuleReason(rule.iri, f"{rule.label} ({advice.why})", advice.scores)
            self._forest.link(dependent.id, head.id, rule.arc, reason)
            self._forest.merge(top, head, dependent, rule.arc, rule.gives)
            return top
        return None

    def _rules(self, pass_: int, left: Subtree, right: Subtree) -> list[Rule]:
        rules_for = self._grammar.rules_for
        rules = [rule for rule in rules_for(left.profile, pass_) if rule.leftward]
        rules += [rule for rule in rules_for(right.profile, pass_) if not rule.leftward]
        return sorted(rules, key=_priority, reverse=True)


def _beside(contexts: Sequence[Context], stack: list[Subtree], skipped: int, end: Facts) -> bool:
    """Whether the subtrees of a stack, from its top down, begin as one of some contexts."""
    return any(
        opens_with(context, chain(map(_facts, islice(reversed(stack), skipped, None)), [end]))
        for context in contexts
    )


def _head_for(
    rule: Rule, top: Subtree, dependent: Subtree, advice: Advice | None
) -> Subtree | None:
    found = None
    for head in _offered(rule, top, advice):
        if fits(rule.head, head.facts) and head.agrees(dependent, rule.agree):
            if rule.choice != "farthest":
                return head
            found = head
        if rule.barrier and fits(rule.barrier, head.facts):
            break
    return found


def _offered(rule: Rule, top: Subtree, advice: Advice | None) -> Iterator[Subtree]:
    if rule.leftward:
        return iter([top])
    if rule.choice not in ADVISED:
        return reversed(top.edge)
    return iter([advice.head] if advice and advice.choice == rule.choice else [])
