"""Finds the frames that fit. Sets of frames are bit masks, so a match is a few ANDs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import attrgetter

from despre_kg.disambiguation.candidates.fillers import NO_ARGUMENTS, Arguments, Filler, narrowness
from despre_kg.graph.frames import ANY_WORD, Frame, Sense, Slot
from despre_kg.graph.taxonomy import Lexeme, Taxonomy

_CACHED = 8_000


@dataclass(slots=True)
class Support:
    """The matching frames of one sense, the most telling first, and their summed weight.

    It `replaces` if any of them has a replacement, even an empty one.
    """

    sense: Sense
    frames: tuple[Frame, ...]
    weight: float
    head_weight: float = 0.0
    replaces: bool = field(init=False)
    glossed: list[Frame] = field(init=False)

    def __post_init__(self) -> None:
        self.replaces = any(f.replacement is not None or f.keeps_preposition for f in self.frames)
        self.glossed = [frame for frame in self.frames if frame.gloss]


@dataclass(slots=True, eq=False)
class Matches:
    """All that matched one agent and passive. `supports` has the heaviest sense first."""

    supports: tuple[Support, ...]
    rules: tuple[Frame, ...]
    head_weight: float


class _SlotIndex:
    """One slot of every frame, indexed by what it asks for."""

    def __init__(self, slots: Sequence[Slot]) -> None:
        self._all = (1 << len(slots)) - 1
        self._open = sum(1 << at for at, slot in enumerate(slots) if not slot.classes | slot.lemmas)
        self._wanted = _masks(slot.classes | slot.lemmas for slot in slots)
        self._barred = _masks(slot.excluded_classes | slot.excluded_lemmas for slot in slots)
        self._barred_forms = _masks(slot.excluded_forms for slot in slots)
        self._required = _masks(slot.forms for slot in slots)
        self.by_lexeme = lru_cache(_CACHED)(self._by_lexeme)
        self.by_forms = lru_cache(_CACHED)(self._by_forms)

    def _by_lexeme(self, lexeme: Lexeme) -> int:
        keys = [*lexeme.classes, *lexeme.lemmas]
        return (self._open | _union(self._wanted, keys)) & ~_union(self._barred, keys)

    def _by_forms(self, forms: frozenset[str], unknown: frozenset[str] = frozenset()) -> int:
        lacking = _union(self._required, self._required.keys() - forms - unknown)
        return self._all & ~lacking & ~_union(self._barred_forms, forms)


def _masks(sets: Iterable[Iterable[str]]) -> dict[str, int]:
    masks: dict[str, int] = defaultdict(int)
    for at, keys in enumerate(sets):
        for key in keys:
            masks[key] |= 1 << at
    return dict(masks)


def _union(masks: dict[str, int], keys: Iterable[str]) -> int:
    union = 0
    for mask in filter(None, map(masks.get, keys)):
        union |= mask
    return union


class Matcher:
    """All the frames of an ontology, ready to match."""

    def __init__(self, frames: Sequence[Frame], taxonomy: Taxonomy) -> None:
        frames = sorted(frames, key=_telling, reverse=True)  # the highest bit is read first
        self._frames, self._taxonomy = frames, taxonomy
        self._agent = _SlotIndex([frame.agent for frame in frames])
        self._passive = _SlotIndex([frame.passive for frame in frames])
        self._arguments = [
            _SlotIndex([frame.verb_object for frame in frames]),
            _SlotIndex([frame.verb_subject for frame in frames]),
        ]
        self.asks_for_arguments = sum(
            1 << at
            for at, frame in enumerate(frames)
            if not frame.verb_object == frame.verb_subject == ANY_WORD
        )
        self._by_preposition = _masks([frame.sense.preposition] for frame in frames)
        self._paired = _masks(frame.paired_with for frame in frames)
        self._unpaired = sum(1 << at for at, frame in enumerate(frames) if not frame.paired_with)
        by_sense = _masks([frame.sense.iri] for frame in frames)
        self._of_same_sense = [by_sense[frame.sense.iri] for frame in frames]
        self._matches = lru_cache(_CACHED)(self._collect)
        self._support = lru_cache(_CACHED)(self._support_of)
        self._narrowness = lru_cache(_CACHED // 2)(self._narrowness_of)
        self._rules = sum(1 << at for at, frame in enumerate(frames) if frame.is_rule)
        self.has_rules = bool(self._rules)

    def has_rule_for(self, preposition: str) -> bool:
        """Whether any of a preposition's frames is a rule."""
        return bool(self._rules & self._by_preposition.get(preposition, 0))

    def open_frames(self, preposition: str, passive: Filler, neighbours: Iterable[str] = ()) -> int:
        """Return the preposition's frames that fit in all but their agent."""
        allowed = self._unpaired
        for neighbour in neighbours:
            allowed |= self._paired.get(neighbour, 0)
        return (
            self._by_preposition.get(preposition, 0)
            & allowed
            & self._passive.by_lexeme(passive.lexeme)
            & self._passive.by_forms(passive.forms)
        )

    def match(
        self, open_frames: int, agent: Filler, arguments: Arguments = NO_ARGUMENTS
    ) -> Matches:
        """Return those of some frames that fit an agent, with its object and its subject."""
        if open_frames & self.asks_for_arguments:
            open_frames &= self._fitting(arguments)
        return self._matches(
            open_frames & self._agent.by_lexeme(agent.lexeme) & self._agent.by_forms(agent.forms)
        )

    def _fitting(self, arguments: Arguments) -> int:
        mask = -1
        for index, filler in zip(self._arguments, arguments, strict=True):
            mask &= index.by_lexeme(filler.lexeme) & index.by_forms(filler.forms)
        return mask

    def match_loosely(
        self, agent: Filler, preposition: str, passive: Filler, unknown: frozenset[str]
    ) -> Matches:
        """Match a triple, granting every form in `unknown` that a frame asks for."""
        mask = (
            self._by_preposition.get(preposition, 0) & self._unpaired & self._fitting(NO_ARGUMENTS)
        )
        for index, filler in ((self._agent, agent), (self._passive, passive)):
            mask &= index.by_lexeme(filler.lexeme) & index.by_forms(filler.forms, unknown)
        return self._matches(mask)

    def _collect(self, mask: int) -> Matches:
        rules = self._frames_in(mask & self._rules) if self.has_rules else ()
        supports, head_weight = [], 0.0
        while mask:
            part = mask & self._of_same_sense[mask.bit_length() - 1]
            supports.append(support := self._support(part))
            mask, head_weight = mask ^ part, head_weight + support.head_weight
        supports.sort(key=attrgetter("weight"), reverse=True)
        return Matches(tuple(supports), rules, head_weight)

    def _support_of(self, mask: int) -> Support:
        frames = self._frames_in(mask)
        weight = sum(frame.weight or 0.0 for frame in frames)
        head_weight = sum(frame.head_weight for frame in frames if not frame.is_default)
        return Support(frames[0].sense, frames, weight, head_weight)

    def _frames_in(self, mask: int) -> tuple[Frame, ...]:
        frames = []
        while mask:
            at = mask.bit_length() - 1
            frames.append(self._frames[at])
            mask ^= 1 << at
        return tuple(frames)

    def specificity(
        self, frame: Frame, agent: Filler, passive: Filler, arguments: Arguments = NO_ARGUMENTS
    ) -> float:
        """Return how narrowly a frame describes a match."""
        narrowness_of = self._narrowness
        return len(frame.paired_with) + (
            narrowness_of(frame, "agent", agent.lexeme)
            + narrowness_of(frame, "passive", passive.lexeme)
            + narrowness_of(frame, "verbObject", arguments[0].lexeme)
            + narrowness_of(frame, "verbSubject", arguments[1].lexeme)
        )

    def _narrowness_of(self, frame: Frame, slot: str, lexeme: Lexeme) -> float:
        return narrowness(frame.slots[slot], lexeme, self._taxonomy)


def _telling(frame: Frame) -> tuple[bool, bool, bool, float, str]:
    """Order one sense's frames. A replacement with no conditions is made wherever it matches."""
    return (
        frame.is_default,
        not frame.is_rule,
        not frame.settles_replacement,
        -(frame.weight or 0.0),
        frame.iri,
    )
