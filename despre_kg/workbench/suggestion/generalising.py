"""Generalises the gaps of a survey into frames, as far up as the evidence holds."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import BROAD
from despre_kg.workbench.ladders import Ladder, depth, is_class
from despre_kg.workbench.suggestion.survey import Pattern, Survey, shortest

PURITY = 2 / 3  # of all the phrases that fit a frame must be gaps with its sense
MIN_WORDS = 3  # must lie below a class for it to stand in for them
MIN_WORDS_IF_BROAD = 10


class SuggestedFrame(NamedTuple):
    """Each slot is a class or a lemma. It fills `gaps` phrases, of the `fitting` that match it."""

    preposition: str
    sense: str
    agent: str
    passive: str
    gaps: int
    fitting: int
    pairs: list[tuple[str, str, int]]
    examples: list[str]


def suggest_frames(survey: Survey, taxonomy: Taxonomy, min_count: int) -> list[SuggestedFrame]:
    """Return the frames that would each fill `min_count` gaps, the commonest first."""
    by_preposition = defaultdict(list)
    for pattern in survey.patterns:
        by_preposition[pattern.preposition].append(pattern)
    frames = [
        frame
        for patterns in by_preposition.values()
        for frame in _Cover(patterns, survey, taxonomy, min_count).frames()
    ]
    return sorted(frames, key=lambda frame: (-frame.gaps, frame))


class _Cover:
    """Covers one preposition's gaps greedily. No gap counts for two frames."""

    def __init__(
        self, patterns: list[Pattern], survey: Survey, taxonomy: Taxonomy, min_count: int
    ) -> None:
        self._patterns, self._examples = patterns, survey.examples
        self._counts = [survey.patterns[pattern] for pattern in patterns]
        self._taxonomy, self._min_count = taxonomy, min_count
        self._agents = _index(pattern.agent for pattern in patterns)
        self._passives = _index(pattern.passive for pattern in patterns)

    def frames(self) -> Iterator[SuggestedFrame]:
        by_sense = defaultdict(set)
        for at, pattern in enumerate(self._patterns):
            if pattern.is_gap:
                by_sense[pattern.sense].add(at)
        for gaps in by_sense.values():
            left = set(gaps)
            for agent, passive in self._candidates(gaps):
                fitting = self._agents[agent] & self._passives[passive]
                filled = fitting & left
                if (
                    self._count(filled) >= self._min_count
                    and self._count(fitting & gaps) >= PURITY * self._count(fitting)
                    and _is_witnessed(agent, (self._patterns[at].agent for at in filled))
                    and _is_witnessed(passive, (self._patterns[at].passive for at in filled))
                ):
                    left -= filled
                    yield self._frame(agent, passive, filled, fitting)

    def _candidates(self, gaps: set[int]) -> list[tuple[str, str]]:
        """Return pairs of rungs: those that fill most gaps first, and of those the lowest."""
        filled: Counter[tuple[str, str]] = Counter()
        for at in gaps:
            pattern = self._patterns[at]
            for pair in product(pattern.agent.rungs, pattern.passive.rungs):
                filled[pair] += self._counts[at]
        return sorted(
            (p for p, n in filled.items() if n >= self._min_count and not BROAD.issuperset(p)),
            key=lambda pair: (-filled[pair], -sum(map(self._depth, pair)), pair),
        )

    def _depth(self, rung: str) -> int:
        return depth(rung, self._taxonomy)

    def _count(self, places: Iterable[int]) -> int:
        return sum(map(self._counts.__getitem__, places))

    def _frame(
        self, agent: str, passive: str, filled: set[int], fitting: set[int]
    ) -> SuggestedFrame:
        patterns = [self._patterns[at] for at in filled]
        pairs: Counter[tuple[str, str]] = Counter()
        for at, pattern in zip(filled, patterns, strict=True):
            pairs[pattern.agent.lemma, pattern.passive.lemma] += self._counts[at]
        return SuggestedFrame(
            patterns[0].preposition,
            patterns[0].sense,
            agent,
            passive,
            self._count(filled),
            self._count(fitting),
            sorted(((*pair, n) for pair, n in pairs.items()), key=lambda row: (-row[2], row)),
            shortest(text for pattern in patterns for text in self._examples[pattern][:1]),
        )


def _index(ladders: Iterable[Ladder]) -> dict[str, set[int]]:
    places = defaultdict(set)
    for at, ladder in enumerate(ladders):
        for rung in ladder.rungs:
            places[rung].add(at)
    return places


def _is_witnessed(rung: str, ladders: Iterable[Ladder]) -> bool:
    needed = MIN_WORDS_IF_BROAD if rung in BROAD else MIN_WORDS if is_class(rung) else 1
    return len({ladder.lemma for ladder in ladders}) >= needed
