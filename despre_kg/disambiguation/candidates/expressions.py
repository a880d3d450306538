"""Chooses among the readings of a compound preposition or a fixed phrase."""

from collections.abc import Sequence
from dataclasses import replace

from despre_kg.disambiguation.candidates.fillers import Filler, narrowness, unmet
from despre_kg.disambiguation.candidates.roles import FillerMaker, agent_word
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.graph.frames import Expression
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import DK


class ExpressionChooser:
    """Offers the words around an expression to the slots of its readings."""

    def __init__(self, roles: FillerMaker, taxonomy: Taxonomy) -> None:
        self._roles, self._taxonomy = roles, taxonomy

    def fillers(self, syntax: Syntax, unit: Phrase, head: int = 0) -> tuple[Filler, ...]:
        """Return a word for each slot. Without a `head`, the agent is the parser's."""
        if (
            copula := syntax.child(unit.anchor, "cop")
        ) and not unit.first < copula.id < unit.object:
            subject = syntax.child(unit.anchor, "nsubj")
            unit = replace(unit, agent=subject.id if subject else 0, copula=copula.id)
        roles, agent = self._roles, agent_word(syntax, unit, head or syntax.words[unit.anchor].head)
        passive = roles.passive(syntax, unit)
        if agent > unit.first and not unit.copula:
            passive = Filler(passive.lexeme, passive.forms | {"fronted"})
        return roles.agent(syntax, unit, agent), passive, *roles.arguments(syntax, unit, agent)

    def choose(
        self, syntax: Syntax, unit: Phrase, readings: Sequence[Expression]
    ) -> Expression | None:
        """Return the best reading that fits, if any does."""
        if len(readings) == 1 and not readings[0].has_conditions:
            return readings[0]
        found = self._best(readings, self.fillers(syntax, unit))
        if not found and unit.kind == "fixed" and syntax.words[unit.first - 1].upos == "NOUN":
            # A fixed phrase may yet move to the noun before it: el médico de turno.
            return self._best(readings, self.fillers(syntax, unit, unit.first - 1))
        return found

    def _best(self, readings: Sequence[Expression], fillers: Sequence[Filler]) -> Expression | None:
        fitting = [
            reading
            for reading in readings
            if not any(any(found) for found in map(unmet, reading.slots.values(), fillers))
        ]
        if len(fitting) == 1:
            return fitting[0]
        return max(fitting, key=lambda reading: self._rank(reading, fillers), default=None)

    def _rank(self, reading: Expression, fillers: Sequence[Filler]) -> tuple[float, ...]:
        """A user's rule comes first. A reading that only has exceptions is one to fall back on."""
        slots = reading.slots.values()
        return (
            reading.is_rule and not reading.iri.startswith(DK),
            any(slot.asks for slot in slots),
            reading.is_rule,
            reading.weight or 0.0,
            sum(
                narrowness(slot, filler.lexeme, self._taxonomy)
                for slot, filler in zip(slots, fillers, strict=True)
            ),
        )
