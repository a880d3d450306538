"""Finds rules that clash, by offering the matcher the plainest words that each rule fits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import isclose

from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.graph.frames import ANY_WORD, Frame, Slot
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.taxonomy import Origin, Taxonomy
from despre_kg.graph.vocabulary import NOUN, VERB, short
from despre_kg.workbench.findings import Finding

_NARROW = "narrow one of them with a subclass, a lemma or a form"


def rule_findings(knowledge: Knowledge) -> Iterator[Finding]:
    """Yield the rules that contradict each other, never win, or win everywhere."""
    by_preposition = defaultdict(list)
    for frame in knowledge.ontology.frames:
        if frame.is_rule:
            by_preposition[frame.sense.preposition].append(frame)
    for preposition, rules in by_preposition.items():
        contest = _Contest(rules, knowledge.taxonomy)
        clashes = contest.clashes()
        for (rule, other), phrase in clashes.items():
            yield Finding(
                "contradicted-rule",
                rule.iri,
                f"gives {rule.sense.id} and {short(other.iri)} gives {other.sense.id} "
                f"to {phrase}, and neither is more specific; {_NARROW}",
            )
        clashing = {rule for pair in clashes for rule in pair}
        for rule in rules:
            if rule not in clashing and (hiders := contest.hiders(rule)):
                yield Finding(
                    "hidden-rule",
                    rule.iri,
                    f"never decides: wherever it matches, {' or '.join(hiders)} wins; "
                    "delete it, or narrow it",
                )
            if not (rule.paired_with or rule.has_conditions):
                yield Finding(
                    "unconditional-rule",
                    rule.iri,
                    f'has no conditions, so it decides every "{preposition}"; '
                    "give it a dk:agent or a dk:passive, or a dk:weight",
                )


class _Contest:
    """The rules of one preposition."""

    def __init__(self, rules: Sequence[Frame], taxonomy: Taxonomy) -> None:
        self._rules, self._taxonomy, self._matcher = rules, taxonomy, Matcher(rules, taxonomy)
        self._preposition = rules[0].sense.preposition
        self._fillers: dict[tuple[str, frozenset[str]], Filler] = {}

    def _witnesses(self, slot: Slot) -> list[Filler]:
        """Return a word for each class and lemma of a slot, with only the forms it asks for."""
        names = sorted(slot.classes | slot.lemmas) or [""]
        for name in (name for name in names if (name, slot.forms) not in self._fillers):
            if name in slot.lemmas:
                part = VERB if self._taxonomy.look_up([name], VERB) else NOUN
                origins = [*self._taxonomy.look_up([name], part), Origin(name, part, 1.0)]
                lexeme = self._taxonomy.lexeme(name, origins)
            else:
                origins = [Origin(name, name, 1.0)] if name else []
                lexeme = self._taxonomy.lexeme(short(name) or "anything", origins)
            self._fillers[name, slot.forms] = Filler(lexeme, slot.forms)
        return [self._fillers[name, slot.forms] for name in names]

    def _ranked(self, agent: Filler, passive: Filler, rule: Frame) -> list[tuple[float, Frame]]:
        """Return the matching rules in the order in which analysis prefers them."""
        matcher = self._matcher
        fitting = matcher.open_frames(self._preposition, passive, sorted(rule.paired_with)[:1])
        arguments = self._witnesses(rule.verb_object)[0], self._witnesses(rule.verb_subject)[0]
        scored = [
            (matcher.specificity(found, agent, passive, arguments), found)
            for found in matcher.match(fitting, agent, arguments).rules
        ]
        return sorted(scored, key=lambda pair: (-round(pair[0], 6), pair[1].iri))

    def clashes(self) -> dict[tuple[Frame, Frame], str]:
        """Return the pairs of rules that tie with different senses, each with such a phrase."""
        # Each rule's agent meets every rule's passive, to find the ties between crossing rules.
        passives = dict.fromkeys(w for rule in self._rules for w in self._witnesses(rule.passive))
        found: dict[tuple[Frame, Frame], str] = {}
        agents = {
            (witness, rule.paired_with, rule.verb_object, rule.verb_subject): rule
            for rule in self._rules
            for witness in self._witnesses(rule.agent)
        }
        for (agent, *_), rule in agents.items():
            for passive in passives:
                ranked = self._ranked(agent, passive, rule)
                for score, other in ranked[1:]:
                    best, winner = ranked[0]
                    if isclose(score, best) and other.sense is not winner.sense:
                        phrase = f"{agent.lexeme.lemma} {self._preposition} {passive.lexeme.lemma}"
                        found.setdefault((winner, other), f"“{phrase}”")
        return found

    def hiders(self, rule: Frame) -> list[str]:
        """Return the rules that between them beat a rule on all that it matches, if any do."""
        winners = set()
        for agent, passive in product(self._witnesses(rule.agent), self._witnesses(rule.passive)):
            # A rule with exceptions of its own leaves those words to this one.
            rivals = [
                other
                for _, other in self._ranked(agent, passive, rule)
                if all(s.exceptions <= rule.slots[n].exceptions for n, s in other.slots.items())
                and other.verb_object in (ANY_WORD, rule.verb_object)
                and other.verb_subject in (ANY_WORD, rule.verb_subject)
                and (not other.paired_with or other.paired_with >= rule.paired_with)
            ]
            if rule in rivals:
                winners.add(rivals[0])
            if rule in winners:
                return []
        return sorted(short(winner.iri) for winner in winners)
