"""Climbs the hypernyms of a phrase's two words, as far as the examples allow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.graph.frames import Slot
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import BROAD
from despre_kg.workbench.drafting import rung_name
from despre_kg.workbench.impact.listing import excerpt
from despre_kg.workbench.ladders import Ladders, depth, is_class
from despre_kg.workbench.teaching.witnesses import Offer, Witness

MIN_WORDS = 3  # different words of misread examples, for a slot to ask for little
# A class is wide if it has this share of the preposition's examples, and more than a few. A frame
# that draws phrases to a verb cannot see the nouns that it takes them from, so it is held to less.
_WIDE, _WIDE_FOR_A_VERB, _FEW = 0.1, 0.02, 20
_SLOTS = ("agent", "passive")
_ANY = "(any word)"
Rungs = tuple[str, str]  # for the agent and the passive. "" is an absent agent


class Vote(NamedTuple):
    """Whether the frame would be right if it fitted these words of an example."""

    witness: Witness
    offer: Offer
    agrees: bool


class Slots(NamedTuple):
    """A frame's two slots, and a note on why they stop there."""

    agent: Slot
    passive: Slot
    note: str


class Climber:
    """Chooses the slots of taught frames."""

    def __init__(self, taxonomy: Taxonomy) -> None:
        self.taxonomy, self.ladders = taxonomy, Ladders(taxonomy)
        self.met = cache(self.ladders.met)

    def slots(
        self, offer: Offer, votes: list[Vote], free: int | None = None, moves_head: bool = False
    ) -> Iterator[Slots]:
        """Yield the most general slots that fit no example wrongly, and then narrower ones.

        The slot numbered `free` is first tried with no condition.
        """
        wide = _WIDE_FOR_A_VERB if moves_head and offer.tags[0] == "VERB" else _WIDE
        ascent = _Ascent(self, offer, votes, free, wide)
        if against := ascent.against(ascent.bottom):
            rival = quoted(against[0].witness)
            yield by_lemmas(offer)._replace(note=f"It cannot climb: its words also fit {rival}.")
        else:
            pairs = product(ascent.rungs[0], ascent.rungs[1])
            best = max(filter(ascent.is_allowed, pairs), key=ascent.worth)
            yield ascent.slots(best)
            if best != ascent.bottom or free is not None:
                yield by_lemmas(offer)
        yield narrowest(offer, against)

    def fits(self, slot: Slot, filler: Filler) -> bool:
        """Whether a word has one of a slot's classes or lemmas, even one new to frames."""
        asked = slot.classes | slot.lemmas
        return not asked or not asked.isdisjoint(self.met(filler.lexeme))


def by_lemmas(offer: Offer) -> Slots:
    """Ask for the two words themselves."""
    agent, passive = (_slot(filler.lexeme.lemma, filler) for filler in _fillers(offer))
    return Slots(agent, passive, "It does not climb: with classes, it broke other examples.")


def narrowest(offer: Offer, against: Sequence[Vote] = ()) -> Slots:
    """Ask for both words, with the forms that tell them from some others; or else with all."""
    slots = []
    for at, filler in enumerate(_fillers(offer)):
        others = [_fillers(vote.offer)[at].forms for vote in against] or [frozenset()]
        slot = _slot(filler.lexeme.lemma, filler)
        wanted = slot.forms.union(*(filler.forms - forms for forms in others))
        barred = frozenset[str]().union(*others) - filler.forms
        slots.append(replace(slot, forms=wanted, excluded_forms=barred))
    note = "It asks for these very words and forms: with less, it broke other examples."
    return Slots(slots[0], slots[1], note)


class _Ascent:
    """The rungs of one phrase's words, each with the votes that it fits."""

    def __init__(
        self, climber: Climber, offer: Offer, votes: list[Vote], free: int | None, wide: float
    ) -> None:
        # No article is much of what "en cubos" or "con calma" means, so the frame keeps to it.
        is_bare = offer.tags[1] == "NOUN" and "bare" in offer.passive.forms and free is None
        self._forms = frozenset(["bare"] if is_bare else [])
        votes = [vote for vote in votes if self._forms <= vote.offer.passive.forms]
        self._taxonomy, self._offer, self._votes = climber.taxonomy, offer, votes
        self._most = max(wide * len({vote.witness.label for vote in votes}), _FEW)
        self.rungs = [
            [filler.lexeme.lemma, *climber.ladders.of(filler.lexeme, tag).classes]
            for filler, tag in zip(_fillers(offer), offer.tags, strict=True)
        ]
        if free is not None:
            self.rungs[free] = [_ANY]
        self.bottom = self.rungs[0][0], self.rungs[1][0]
        met = [[climber.met(filler.lexeme) for filler in _fillers(vote.offer)] for vote in votes]
        self._fitting = [
            {
                rung: {n for n, own in enumerate(met) if rung in own[at] or rung == _ANY}
                for rung in rungs
            }
            for at, rungs in enumerate(self.rungs)
        ]

    def _fitted(self, rungs: Rungs) -> list[Vote]:
        both = self._fitting[0][rungs[0]] & self._fitting[1][rungs[1]]
        return [self._votes[number] for number in sorted(both)]

    def against(self, rungs: Rungs) -> list[Vote]:
        """Return the examples that a pair of rungs would fit wrongly."""
        return [vote for vote in self._fitted(rungs) if not vote.agrees]

    def is_allowed(self, rungs: Rungs) -> bool:
        """Whether no example is against a pair, and enough call for a rung that says little.

        One correction tells what its own words do with others of a kind. It is no evidence for a
        wide class, nor for two classes at once. Nor are examples that are read rightly already.
        """
        fitted = self._fitted(rungs)
        misread = [vote for vote in fitted if vote.witness.wrong]
        return (
            all(vote.agrees for vote in fitted)
            and not BROAD.issuperset(set(rungs) - {_ANY})
            and all(
                len({_fillers(v.offer)[at].lexeme.lemma for v in misread}) >= MIN_WORDS
                for at, rung in enumerate(rungs)
                if all(map(is_class, rungs)) or self._is_wide(at, rung)
            )
        )

    def _is_wide(self, at: int, rung: str) -> bool:
        return rung in BROAD or (is_class(rung) and len(self._fitting[at][rung]) > self._most)

    def worth(self, rungs: Rungs) -> tuple[int, bool, bool, int, int, Rungs]:
        """Rank pairs by the right examples that they fit, and then by how general they are.

        If only one word may climb, it is the object: a head tells more of what its phrases mean.
        """
        agents, passives = (len(own[rung]) for own, rung in zip(self._fitting, rungs, strict=True))
        depths = sum(depth(rung, self._taxonomy) for rung in rungs)
        climbed = is_class(rungs[1]), is_class(rungs[0])
        return len(self._fitted(rungs)), *climbed, agents * passives, -depths, rungs

    def slots(self, rungs: Rungs) -> Slots:
        """Return the slots for a pair of rungs."""
        agent, passive = map(_slot, rungs, _fillers(self._offer))
        passive = replace(passive, forms=self._forms)
        return Slots(agent, passive, " ".join(self._stops(rungs)))

    def _stops(self, rungs: Rungs) -> Iterator[str]:
        taxonomy, lexicon = self._taxonomy, load_lexicon()
        for at, rung in enumerate(rungs):
            if rung in ("", _ANY):
                continue
            opening = f"The {_SLOTS[at]} stops at {rung_name(rung, lexicon)}"
            above = [
                other
                for other in self.rungs[at][1:]
                if other != rung and (not is_class(rung) or other in taxonomy.ancestors(rung))
            ]
            if not above:
                yield f"{opening}, which has no class above it."
                continue
            step = max(above, key=lambda other: depth(other, taxonomy))
            name = rung_name(step, lexicon)
            if against := self.against((rungs[0], step) if at else (step, rungs[1])):
                witness = min((vote.witness for vote in against), key=lambda w: len(w.label.text))
                yield f"{opening}: {name} would also fit {quoted(witness)}."
            else:
                yield f"{opening}: too few misread examples call for the class {name}."


def quoted(witness: Witness) -> str:
    """Return an example with its right reading."""
    label, found = witness.label, witness.found
    start, end = (found.start, found.end) if found else (label.start, label.start + 1)
    meaning = (*label.senses, *label.relations, "")[0]
    reading = " ".join(filter(None, [meaning, label.head and f"on {label.head}"]))
    return f"“{excerpt(label.text, witness.offset + start, witness.offset + end)}” ({reading})"


def _fillers(offer: Offer) -> tuple[Filler, Filler]:
    return offer.agent, offer.passive


def _slot(rung: str, filler: Filler) -> Slot:
    if rung == _ANY:
        return Slot()
    if not rung:
        return Slot(forms=filler.forms)  # absent
    return Slot(classes=frozenset([rung])) if is_class(rung) else Slot(lemmas=frozenset([rung]))
