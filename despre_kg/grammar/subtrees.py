"""A sentence while it is parsed: subtrees, what is true of their words, and the arcs so far."""

from bisect import insort
from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.grammar.rules import Grammar
from despre_kg.parse import Parse

_CLOSED = ("fixed", "flat")  # in UD such a word heads no phrase
_HELPERS = ("aux", "cop")  # and these hand their dependents to their head
_LOOSE = "as(root)"


class RuleReason(NamedTuple):
    """The rule that made an arc, what it says, and the log odds of any heads that were weighed."""

    rule: str
    why: str
    odds: Mapping[int, float] = {}


class Subtree:
    """A word, and the subtree that it heads.

    `edge` runs from it down its last dependents: the words that can take one more on the right.
    `features` also holds its tag, its lemma, and the lemma of a dependent under each label.
    """

    __slots__ = ("_grammar", "_own", "edge", "facts", "features", "id", "profile", "size")

    def __init__(self, grammar: Grammar, id_: int, features: dict[str, str], facts: Iterable[str]):
        self._grammar, self.id, self.features = grammar, id_, features
        self.edge, self.size = [self], 1
        self._own = grammar.asked.intersection([*facts, _LOOSE])
        self.learn(())

    def learn(self, added: Iterable[str], dropped: Iterable[str] = ()) -> None:
        """Change what is true of the word."""
        grammar = self._grammar
        self._own = self._own.difference(dropped) | grammar.asked.intersection(added)
        self.profile = grammar.profile(self._own)
        self.facts = self.profile.facts

    def under(self, *keys: str) -> list[str]:
        """Return the word's facts such as `punct(,)`, given `punct(`."""
        return [fact for fact in self._own if fact.startswith(keys)]

    def agrees(self, other: "Subtree", features: Iterable[str]) -> bool:
        """Whether two words have the same value of each feature that both have."""
        mine, theirs = self.features, other.features
        return all(mine[f] == theirs[f] for f in features if f in mine and f in theirs)


class Forest:
    """The arcs made so far, in a `Syntax` that frames can be matched on, and the reason for each.

    `held` has the rules that kept a word's subtree apart from a neighbour.
    """

    def __init__(self, grammar: Grammar, parse: Parse, finder: PhraseFinder) -> None:
        self._grammar, self.syntax = grammar, Syntax(parse)
        self.phrases = finder.find(self.syntax)
        self.phrase_at = {phrase.first: at for at, phrase in enumerate(self.phrases)}
        self.reasons: dict[int, RuleReason] = {}
        self.held: set[tuple[int, str]] = set()

    def link(self, id_: int, head: int, arc: str, reason: RuleReason) -> None:
        """Record an arc."""
        word = self.syntax.words[id_] = replace(self.syntax.words[id_], head=head, deprel=arc)
        insort(self.syntax.children[head], word, key=attrgetter("id"))
        self.reasons[id_] = reason

    def merge(
        self, top: Subtree, head: Subtree, dependent: Subtree, arc: str, gives: Iterable[str]
    ) -> None:
        """Make one subtree of two. `head` is `top`, or lies on its edge."""
        added = [f"has({arc})", *self._grammar.nested(arc, dependent.facts)]
        dropped = []
        for feature in gives:
            name, _, value = feature.partition("=")
            if value := value or dependent.features.get(name, ""):
                dropped.append(f"{name}={head.features.get(name)}")
                added.append(f"{name}={value}")
                head.features[name] = value
        head.features[arc] = dependent.features["lemma"]
        top.size += dependent.size
        if arc.startswith(_HELPERS):
            added += self._handed_over(dependent, head)
        if dependent.id < head.id:
            added += dependent.under("punct(")
            dropped += head.under("punct(")
        else:
            closed = arc.startswith(_CLOSED) or "Enclosed" in dependent.features
            top.edge[top.edge.index(head) + 1 :] = [] if closed else dependent.edge
            dependent.learn([f"as({arc})"], [_LOOSE])
        head.learn(added, dropped)

    def _handed_over(self, helper: Subtree, head: Subtree) -> list[str]:
        """Move an auxiliary's dependents to its head, and return the facts that go with them."""
        children, facts = self.syntax.children[helper.id], []
        for word in [word for word in children if word.deprel != "fixed"]:
            children.remove(word)
            self.link(word.id, head.id, word.deprel, self.reasons[word.id])
            head.features[word.deprel] = word.lemma.lower()
            facts += [f"has({word.deprel})", *helper.under(f"{word.deprel}(")]
        return facts
